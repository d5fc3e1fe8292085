import path from 'node:path';
import { fileURLToPath } from 'node:url';

function toPath(argument: string): string {
  try {
    // Linux file managers may pass URLs.
    return argument.startsWith('file://') ? fileURLToPath(argument) : argument;
  } catch {
    return argument;
  }
}

/** What a command line asks to open. Run from a checkout, its first operand is the app itself. */
export function pathsToOpen(argv: readonly string[], cwd: string, fromCheckout: boolean): string[] {
  const operands = argv.slice(1).filter((argument) => argument !== '' && !argument.startsWith('-'));
  return operands.slice(fromCheckout ? 1 : 0).map((operand) => path.resolve(cwd, toPath(operand)));
}
