// The ESLint rule that keeps imports pointing one way.
import path from 'node:path';
import type { Rule } from 'eslint';

const root = path.resolve(import.meta.dirname, '..');

/** Lowest first. A layer imports from its own tier and from those before it. */
const tiers = [
  ['core/common'],
  ['core/cpu'],
  ['core/machine'],
  ['core/kernel', 'core/devices'],
  ['core/checks'],
  ['core/exercises', 'core/search', 'core/session'],
  ['core/debug', 'core/workspace', 'core/official'],
  ['core/lab'],
  ['core/cli'],
  ['electron'],
];
/** These import only `core/common`, and any other layer may use them. */
const services = ['core/toolchain', 'core/guest'];

function layerOf(file: string): string {
  const [top, folder] = path.relative(root, file).split(path.sep);
  return top === 'core' ? `core/${folder}` : top;
}

function tierOf(layer: string): number {
  return tiers.findIndex((tier) => tier.includes(layer));
}

/** Why `file` may not import `specifier`, or null if it may. */
export function importProblem(file: string, specifier: string, typesOnly: boolean): string | null {
  const from = layerOf(file);
  if (!specifier.startsWith('.')) {
    if (specifier === 'electron' && from !== 'electron') return 'Only electron/ may import Electron.';
    return from === 'renderer' && specifier.startsWith('node:') ? 'The renderer has no Node modules.' : null;
  }
  const target = path.resolve(path.dirname(file), specifier);
  const to = layerOf(target);
  if (path.relative(root, target).split(path.sep).includes('testing')) return 'Only tests may import from testing/.';
  if (to === from || to === 'package.json') return null;
  if (from === 'renderer') return typesOnly && to.startsWith('core/') ? null : 'The renderer imports only types from core.';
  const allowed = services.includes(to)
    ? tierOf(from) > 0
    : to === 'core/common' || (tierOf(to) >= 0 && tierOf(to) <= tierOf(from));
  return allowed ? null : `${from} may not import from ${to}.`;
}

interface Import {
  source?: { type: string; value?: unknown } | null;
  importKind?: string;
  exportKind?: string;
}

export const layers: Rule.RuleModule = {
  create(context: Rule.RuleContext): Rule.RuleListener {
    const visit = (node: Rule.Node): void => {
      const { source, importKind, exportKind } = node as Import;
      if (typeof source?.value !== 'string') return;
      const message = importProblem(context.filename, source.value, (importKind ?? exportKind) === 'type');
      if (message) context.report({ node, message });
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': visit };
  },
};
