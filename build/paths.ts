import path from 'node:path';

export const root = path.resolve(import.meta.dirname, '..');

/** Where the bundles go. It must lie inside the checkout, since they load their native modules from node_modules. */
export const dist = path.resolve(root, process.env.CELAB_DIST || 'dist');
