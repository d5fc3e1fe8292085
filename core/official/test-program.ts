import type { Era } from '../common/program';

/** Comments, literals and directives come whole, so that the braces and keywords inside them are passed over. */
const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|#(?:.*\\\n)*.*|\w+|[^]/y;
const PROCESS = /process\s+(\w+)\s+body\s+(\w+)\s*\(\s*(?:(\w+)\s*)?\)\s*(?:,\s*(\w+)\s*(?:,\s*(\w+)\s*)?)?;/y;
const SEMAPHORE = /semaphore\s+(\w+)\s+value\s+(\w+)\s*;/y;
const BODY = /process_body(\s+\w+\s*\()(\s*\))?/y;
const DEFAULT_PRIORITY = '20';

interface Dialect {
  processId: string;
  semaphoreId: string;
  parameter: string;
  main: string;
}

const V5: Dialect = { processId: 'short', semaphoreId: 'int', parameter: 'int', main: 'int main()' };
const LATER: Dialect = { processId: 'natl', semaphoreId: 'natl', parameter: 'natq', main: 'void main()' };

/** Turns the course's `utente/prog/*.in` files into one C++ file, in which every line keeps its place in the original. */
export function translateTestProgram(programs: [path: string, content: string][], era: Era): string {
  const translator = new Translator(era === 'v5' ? V5 : LATER);
  const parts = programs.map(([path, content]) => `#line 1 "${path}"\n${translator.translate(path, content)}\n`);
  return parts.join('') + translator.main(programs[0][0]);
}

class Translator {
  private readonly definitions: string[] = [];
  /** The statements of `main`, each under the `#line` of the construct that asks for it. */
  private readonly startUp: string[] = [];

  constructor(private readonly dialect: Dialect) {}

  main(path: string): string {
    const start = `#line 1 "${path}"\n${this.definitions.join(' ')} ${this.dialect.main} {\n`;
    return `${start}${this.startUp.join('')}terminate_p(); __builtin_unreachable(); }\n`;
  }

  translate(path: string, content: string): string {
    const output: string[] = [];
    let position = 0;
    let line = 1;
    let depth = 0;
    let inBody = false;

    const match = (pattern: RegExp): RegExpExecArray | null => {
      pattern.lastIndex = position;
      return pattern.exec(content);
    };
    const declare = (type: string, name: string, value: string, construct: string): string => {
      this.definitions.push(`${type} ${name};`);
      this.startUp.push(`#line ${line} "${path}"\n${name} = ${value};\n`);
      return `extern ${type} ${name};${construct.replace(/[^\n]/g, '')}`;
    };

    while (position < content.length) {
      const [process, semaphore, body] = depth === 0 ? [match(PROCESS), match(SEMAPHORE), match(BODY)] : [];
      const [token] = process ?? semaphore ?? body ?? match(TOKEN) ?? [content[position]];
      if (process) {
        const [, name, code, argument = '0', priority = DEFAULT_PRIORITY, level = 'LIV_UTENTE'] = process;
        output.push(declare(this.dialect.processId, name, `activate_p(${code}, ${argument}, ${priority}, ${level})`, token));
      } else if (semaphore) {
        output.push(declare(this.dialect.semaphoreId, semaphore[1], `sem_ini(${semaphore[2]})`, token));
      } else if (body) {
        inBody = true;
        output.push(`void${body[1]}${body[2] ? this.dialect.parameter + body[2] : ''}`);
      } else if (token === '}' && depth === 1 && inBody) {
        inBody = false;
        output.push('terminate_p(); }');
      } else {
        output.push(token);
      }
      depth += Number(token === '{') - Number(token === '}');
      position += token.length;
      line += token.split('\n').length - 1;
    }
    return output.join('');
  }
}
