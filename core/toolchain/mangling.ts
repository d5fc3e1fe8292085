const PREFIX = /^_Z(N[KVr]*)?/;
const PART = /^L?(\d+)/;
const ANONYMOUS_NAMESPACE = '_GLOBAL__N';

/** The name in a C++ symbol, without its parameters: `net::send` for `_ZN3net4sendEPKc`. Any other symbol is its own name. */
export function plainName(symbol: string): string {
  const prefix = PREFIX.exec(symbol);
  if (!prefix) return symbol;
  const nested = prefix[1] !== undefined;
  const parts: string[] = [];
  let rest = symbol.slice(prefix[0].length);
  for (let part = PART.exec(rest); part && (nested || parts.length === 0); part = PART.exec(rest)) {
    const end = part[0].length + Number(part[1]);
    parts.push(rest.slice(part[0].length, end));
    rest = rest.slice(end);
  }
  // Constructors, operators and members of templates would be left with the name of their class.
  if (parts.length === 0 || (nested && !rest.startsWith('E'))) return symbol;
  return parts.filter((part) => !part.startsWith(ANONYMOUS_NAMESPACE)).join('::');
}
