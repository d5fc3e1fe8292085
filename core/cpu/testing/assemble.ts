import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const zigPackage = createRequire(import.meta.url).resolve(`@zigc/${process.platform}-${process.arch}/package.json`);
const zig = join(dirname(zigPackage), 'bin', process.platform === 'win32' ? 'zig.exe' : 'zig');

/** Assembles `source` in a scratch folder, and lends `use` a function that links it there and returns the path. */
export function withObject<Result>(source: string, use: (link: (...flags: string[]) => string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'celab-cpu-'));
  const run = (...args: string[]) => execFileSync(zig, args, { cwd: folder, stdio: 'pipe' });
  let links = 0;
  try {
    writeFileSync(join(folder, 'code.s'), `.globl _start\n${source}\n`);
    run('clang', '--target=x86_64-unknown-none-elf', '-c', 'code.s', '-o', 'code.o');
    return use((...flags) => {
      const output = join(folder, `linked-${links++}`);
      run('ld.lld', ...flags, 'code.o', '-o', output);
      return output;
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The bytes of position-independent code. */
export function assemble(source: string): Uint8Array {
  return withObject(`_start: ${source}`, (link) => readFileSync(link('--oformat=binary', '--image-base=0', '-Ttext=0')));
}
