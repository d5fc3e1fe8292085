import { serviceStubs } from './generated';
import { LIBRARY_FOLDER } from './paths';

export { type HelpEntry, kernelHelp } from './help';

const bundled = import.meta.glob<string>(['./include/*', './src/*'], { query: '?raw', import: 'default', eager: true });

function filesIn(folder: string): Record<string, string> {
  const entries = Object.entries(bundled).filter(([path]) => path.startsWith(`./${folder}/`));
  return Object.fromEntries(entries.map(([path, contents]) => [LIBRARY_FOLDER + path.slice(2), contents]));
}

export const INCLUDE_FOLDER = `${LIBRARY_FOLDER}include`;
export const guestHeaders: Record<string, string> = filesIn('include');
/** Those worth reading, which leaves out the standard C ones. */
export const courseHeaders = Object.fromEntries(
  Object.entries(guestHeaders).filter(([path]) => !/\/(c?std|c?limits)/.test(path)),
);
export const guestSources: Record<string, string> = { ...filesIn('src'), [`${LIBRARY_FOLDER}src/services.s`]: serviceStubs() };

function sourcesNamed(...names: string[]): string[] {
  return names.map((name) => `${LIBRARY_FOLDER}src/${name}`);
}

/** Ports, PCI, the unlocked heap and text. These need no interrupt type but that of `do_log`, which they call by name. */
export const BASE_LIBRARY = sourcesNamed('libce.cpp', 'machine.s', 'services.s');
export const IO_LIBRARY = [...BASE_LIBRARY, ...sourcesNamed('runtime.cpp', 'io-start.cpp')];
export const USER_LIBRARY = [...BASE_LIBRARY, ...sourcesNamed('runtime.cpp', 'user-start.cpp')];
