import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { BuildCache, cacheKey } from './cache';

const product = { bytes: new Uint8Array(1000).fill(7), diagnostics: [] };
let folder: string;
const open = (limit?: number) => new BuildCache(() => folder, limit);

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'celab-test-'));
});
afterEach(() => rmSync(folder, { recursive: true }));

test('a damaged entry is a miss', () => {
  const key = cacheKey('a');
  open().put(key, product);
  expect(open().get(key)).toEqual(product);
  const entry = readFileSync(join(folder, key));
  for (const damaged of [Buffer.alloc(0), entry.subarray(0, 500), Buffer.from(entry).fill(0, 600, 601)]) {
    writeFileSync(join(folder, key), damaged);
    expect(open().get(key)).toBeNull();
  }
});

test('what a caller does to its bytes does not reach the cache', () => {
  const cache = open();
  cache.put(cacheKey('a'), product);
  cache.get(cacheKey('a'))?.bytes?.fill(0);
  expect(cache.get(cacheKey('a'))).toEqual(product);
});

test('the folder stays near its limit, and files that are not ours stay', () => {
  writeFileSync(join(folder, 'notes.txt'), '');
  for (let index = 0; index < 300; index++) open(100_000).put(cacheKey(index), product);
  expect(readdirSync(folder).length).toBeLessThan(40);
  expect(readdirSync(folder)).toContain('notes.txt');
});
