import type { Diagnostic } from '../common/results';
import { text, type Text } from '../common/text';
import { errorAt, printable } from './diagnostics';
import { LIMITS, mebibytes } from './limits';
import type { BuildRequest } from './request';

/** A name that cannot climb out of the folder, pass for an option, or confuse a message that quotes it. */
const SAFE_PART = /^(?!\.\.?$)[^-@\p{Cc}\\:"<>|?*][^\p{Cc}\\:"<>|?*]*$/u;
const MAX_PATH_LENGTH = 200;

function isSafe(path: string): boolean {
  return path.length <= MAX_PATH_LENGTH && !path.startsWith('(') && path.split('/').every((part) => SAFE_PART.test(part));
}

/** The reason to refuse a request before running anything, if there is one. */
export function refusalOf({ files, modules }: BuildRequest): Diagnostic | null {
  for (const { name, base, sources, library } of modules) {
    if (!/^0x[0-9a-f]{1,16}$/i.test(base) || sources.length + library.length === 0) throw new Error(`Bad module request: ${name}`);
  }
  const paths = Object.keys(files);
  const needed = modules.flatMap((module) => [...module.sources, ...module.library, ...module.preincludes]);
  const refuse = (problem: Text, file = needed[0]): Diagnostic => errorAt(file, problem);

  const missing = needed.find((path) => !Object.hasOwn(files, path));
  if (missing !== undefined) return refuse(text(`The file ${missing} is missing.`, `Manca il file ${missing}.`), missing);
  if (paths.length > LIMITS.files) {
    return refuse(text(`There are more than ${LIMITS.files} source files.`, `Ci sono più di ${LIMITS.files} file sorgente.`));
  }
  const unsafe = paths.find((path) => !isSafe(path));
  if (unsafe !== undefined) {
    const name = printable(unsafe);
    return refuse(text(`The file name "${name}" cannot be used. Rename it.`, `Il nome di file "${name}" non si può usare. Cambialo.`));
  }
  const huge = paths.find((path) => files[path].length > LIMITS.fileSize);
  if (huge !== undefined) {
    const limit = mebibytes(LIMITS.fileSize);
    return refuse(text(`The file ${huge} is larger than ${limit}.`, `Il file ${huge} supera ${limit}.`), huge);
  }
  if (paths.reduce((sum, path) => sum + files[path].length, 0) > LIMITS.totalSize) {
    const limit = mebibytes(LIMITS.totalSize);
    return refuse(text(`The sources add up to more than ${limit}.`, `I sorgenti superano in tutto ${limit}.`));
  }
  return null;
}
