import type { Dice } from './dice.js';

/** A line break inside a statement. It becomes a real one last, so that each statement is one line until then. */
const WRAP = '\v';
export const NOTE = '<note>';

export type Operator = 'and' | 'or';

export function lines(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n');
}

/** Joins operands in one of the ways that people and formatters write a chain. */
export function chain(dice: Dice, operator: Operator, operands: string[]): string {
  const inBrackets = operands.map((operand) => `(${operand})`);
  const joined = (joint: () => string) =>
    operands
      .map((operand, index) => (dice.oneIn(6) ? inBrackets[index] : operand))
      .reduce((text, operand) => text + joint() + operand);
  const plain = () => joined(() => ` ${operator} `);
  return dice.run(
    plain,
    plain,
    plain,
    () => joined(() => ` ${operator}${dice.pick('', ` -- ${NOTE}`)}${WRAP}`),
    () => joined(() => `${dice.pick('', ` -- ${NOTE}`)}${WRAP}${operator} `) + dice.pick('', ` -- ${NOTE}${WRAP}`),
    () => joined(() => dice.pick(` ${operator} --[[ ${NOTE} ]] `, `${WRAP}-- ${NOTE}${WRAP}${operator} `)),
    () => operands[0] + inBrackets.slice(1).reduce((text, operand) => `${text} ${operator}${operand}`, ''),
    () => inBrackets.join(operator),
  );
}

const OPENS_BLOCK = /(^|[\s)])(then|do|else|repeat)$|\bfunction\b[^(]*\([^)]*\)$/;
const CLOSES_BLOCK = /^(end|else|elseif|until)\b/;
const SIMPLE_STATEMENT = /^(local |print\(|return |break|[\w.]+ = )/;

/** Indents bare lines, and adds the semicolons, comments, spacing and line ends of one author's style. */
export function layOut(dice: Dice, text: string): string {
  const indent = dice.pick('\t', '  ');
  const [semicolons, comments, tight, crlf] = [dice.oneIn(3), dice.oneIn(3), dice.oneIn(5), dice.oneIn(4)];
  let depth = 0;
  let notes = 0;
  const laidOut = text.split('\n').map((bare) => {
    if (CLOSES_BLOCK.test(bare)) depth--;
    const margin = indent.repeat(depth);
    const opens = OPENS_BLOCK.test(bare);
    if (opens) depth++;
    let line = tight ? bare.replace(/\b(if|not|while) \(/g, '$1(').replace(/\) (then|do)$/, ')$1') : bare;
    if (semicolons && !opens && SIMPLE_STATEMENT.test(bare)) line += ';';
    if (comments && dice.oneIn(7)) line += ` -- ${NOTE}`;
    return margin + line.replaceAll(WRAP, `\n${margin}${indent}`);
  });
  const script = `${laidOut.join('\n')}\n`.replaceAll(NOTE, () => `note ${++notes}.`);
  return crlf ? script.replaceAll('\n', '\r\n') : script;
}

/** The text of the comments in a generated script. */
export function notesIn(script: string): string[] {
  return script.match(/note \d+\./g) ?? [];
}
