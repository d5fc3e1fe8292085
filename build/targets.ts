// The Vite configuration of every bundle. The syntax targets are those of the oldest runtime the tests use.
import path from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import type { InlineConfig } from 'vite';
import { dist, root } from './paths.ts';

const common: InlineConfig = { configFile: false, logLevel: 'warn', publicDir: false };

function nodeBundle(name: string, entry: string): InlineConfig {
  return {
    ...common,
    root,
    // iced-x86 reads its .wasm, and better-sqlite3 its addon, from their own folders.
    ssr: { noExternal: true, external: ['electron', 'better-sqlite3', 'iced-x86'] },
    build: {
      ssr: entry,
      target: 'node18',
      outDir: dist,
      emptyOutDir: false,
      license: { fileName: `licenses/${name}.json` },
      rolldownOptions: { output: { format: 'cjs', entryFileNames: `${name}.cjs`, chunkFileNames: `${name}-[name].cjs` } },
    },
  };
}

const renderer: InlineConfig = {
  ...common,
  root: path.join(root, 'renderer'),
  base: './',
  plugins: [svelte({ configFile: path.join(root, 'svelte.config.js') })],
  build: {
    target: 'chrome114',
    outDir: path.join(dist, 'renderer'),
    emptyOutDir: true,
    license: { fileName: 'licenses/renderer.json' },
    modulePreload: { polyfill: false },
    assetsInlineLimit: 0,
    // The page loads from disk, so the size of a download is no concern.
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
  },
};

export const targets: Record<string, InlineConfig[]> = {
  renderer: [renderer],
  electron: [nodeBundle('main', 'electron/main.ts'), nodeBundle('preload', 'electron/preload.ts')],
  worker: [nodeBundle('worker', 'core/lab/worker.ts')],
  cli: [nodeBundle('cli', 'core/cli/main.ts'), nodeBundle('celab', 'build/launcher.ts')],
};
