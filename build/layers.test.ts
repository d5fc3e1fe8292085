import path from 'node:path';
import { expect, test } from 'vitest';
import { importProblem } from './layers.ts';

test.each([
  ['core/lab/a.ts', '../session/b', false, true],
  ['core/lab/a.ts', './cli', false, true],
  ['core/kernel/a.ts', '../devices/b', false, true],
  ['core/toolchain/a.ts', '../common/b', false, true],
  ['core/exercises/x/a.ts', '../../toolchain/b', false, true],
  ['electron/a.ts', '../core/lab/b', false, true],
  ['renderer/a.svelte', '../core/lab/b', true, true],
  ['renderer/a.svelte', '../core/lab/b', false, false],
  ['renderer/a.ts', 'node:fs', false, false],
  ['core/cpu/a.ts', '../machine/b', true, false],
  ['core/common/a.ts', '../toolchain/b', false, false],
  ['core/toolchain/a.ts', '../guest/b', false, false],
  ['core/guest/a.ts', '../cpu/b', false, false],
  ['core/lab/a.ts', 'electron', false, false],
  ['core/lab/a.ts', '../../renderer/b', true, false],
  ['core/lab/a.ts', './testing/b', false, false],
])('%s importing %s (types only: %s) is allowed: %s', (file, specifier, typesOnly, allowed) => {
  expect(importProblem(path.resolve(file), specifier, typesOnly) === null).toBe(allowed);
});
