const DECIMAL = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?(\d+))?$/;
const HEXADECIMAL = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/;
const BINARY = /^0b0*(?:0|1[01]{0,63})$/;
const INTEGER_64 = /^(\d+|0x[\da-f]+|0b[01]+)(?:u?ll|llu)$/;
const EXPONENT_LIMIT = 2 ** 20;

/** The value of a number as LuaJIT spells them, or undefined for a malformed one. */
export function numberValue(spelling: string): number | undefined {
  const lowerCase = spelling.toLowerCase();
  if (/[^\w.+-]/.test(spelling)) return undefined;

  const integer = INTEGER_64.exec(lowerCase)?.[1];
  if (integer) return Number(integer) <= 2 ** 64 && BigInt(integer) < 2n ** 64n ? Number(integer) : undefined;

  const digits = lowerCase.replace(/i$/, '');
  if (BINARY.test(digits)) return Number(digits);

  const decimal = DECIMAL.exec(digits);
  if (decimal) return Number(decimal[1] ?? 0) < EXPONENT_LIMIT ? Number(digits) : undefined;

  const hexadecimal = HEXADECIMAL.exec(digits);
  if (!hexadecimal) return undefined;
  const [, whole = '', fraction = '', exponent = '0'] = hexadecimal;
  if (Math.abs(Number(exponent)) >= EXPONENT_LIMIT) return undefined;
  const mantissa = parseInt(`0${whole}${fraction}`, 16);
  return mantissa && mantissa * 2 ** (Number(exponent) - 4 * fraction.length);
}
