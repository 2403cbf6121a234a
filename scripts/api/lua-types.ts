import { splitList } from './cpp-text.js';
import { type Declarations, unqualified } from './declarations.js';

const NUMBER = /^(?:unsigned|signed|char|short|int|long|float|double|size_t|u?int\d+_t|SDL_(?:Key|Scan)code)$/;
const TYPE = /^((?:\w+::)*\w+)\s*(?:<(.*)>)?(?:::(\w+))?/;

/** Spells C++ types as Lua sees them, in the notation that `src/game/signatures.ts` reads. */
export class LuaTypes {
  /** The C++ types that came out as `any` because Lua has no binding for them. */
  readonly unbound = new Set<string>();

  constructor(
    private readonly declarations: Declarations,
    private readonly classNames: ReadonlyMap<string, string>,
  ) {}

  /** `cppType` may end in a parameter's name. An adopted value changes its owner between Lua and the engine. */
  value(cppType: string, adopted = false): string {
    const { name, indirection, constant } = this.parse(cppType);
    if (name === 'string' || name === 'string_view' || (name === 'char' && indirection === '*')) return 'string';
    if (name === 'bool') return 'boolean';
    if (NUMBER.test(name) || this.declarations.enums.has(name)) return 'number';
    const className = this.classNames.get(name);
    if (!className) {
      if (name !== 'object') this.unbound.add(name);
      return 'any';
    }
    if (!indirection) return className;
    const pointer = indirection === '*' ? '?' : '';
    return `${constant ? 'const ' : ''}${adopted ? 'adopted ' : ''}${className}&${pointer}`;
  }

  /** The engine's containers hold no null pointers, and a nil would end the loop anyway. */
  iterator(container: string): string {
    const [element = container] = this.parse(container).templateArguments;
    return `${this.value(element).replace('?', '')}...`;
  }

  private parse(cppType: string): {
    name: string;
    templateArguments: string[];
    indirection: string;
    constant: boolean;
  } {
    const bare = cppType.replace(/^\s*(?:(?:const|struct|enum|class)\s+)+/, '');
    const [whole = '', qualified = '', templateArguments = '', nested] = TYPE.exec(bare) ?? [];
    const name = nested ?? unqualified(qualified);
    const rest = bare.slice(whole.length);
    const constant = /^\s*const\b/.test(cppType) || /^\s*const\b/.test(rest);
    const alias = this.classNames.has(name) ? undefined : this.declarations.aliases.get(name);
    if (alias && unqualified(alias) !== name) return this.parse(`${constant ? 'const ' : ''}${alias} ${rest}`);
    const indirection = /[*&]/.exec(rest)?.[0] ?? '';
    return { name, templateArguments: splitList(templateArguments), indirection, constant };
  }
}
