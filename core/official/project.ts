import { EXAM_SCENARIO } from '../checks/exam-judge';
import { hex } from '../common/address';
import { InputError } from '../common/errors';
import type { Era, Platform, Scenario } from '../common/program';
import { text } from '../common/text';
import { type Project, scenarioBuild } from '../exercises/project';
import { BASE_LIBRARY, INCLUDE_FOLDER } from '../guest/library';
import { LIBRARY_FOLDER } from '../guest/paths';
import { IO_BASE, USER_BASE } from '../machine/layout';
import type { ModuleRequest } from '../toolchain/request';
import { readMessages, readVectors } from './definitions';
import type { OfficialFolder } from './folder';
import { translateTestProgram } from './test-program';

const COURSE_FOLDER = `${LIBRARY_FOLDER}course/`;
const TEST_MODULE = 'test';
const TEST_SOURCE = 'utente/utente.cpp';
/** `mem_alloc_aligned(natl, natl)`, whose wrapper is in guest/course.cpp. */
const ALIGNED_ALLOCATOR = '_Z17mem_alloc_alignedjj';
/** The calls that our scenario programs make, besides the exercise's primitives. */
const NEEDED_VECTORS = ['TIPO_A', 'TIPO_T', 'TIPO_SI', 'TIPO_W', 'TIPO_S', 'TIPO_D', 'TIPO_L'];

interface KernelOptions {
  frames: Scenario['frames'];
  trigger: Platform['trigger'];
}

/** How the v5 exams changed their kernel, which is never compiled here. */
const V5_KERNELS: Record<string, Partial<KernelOptions>> = {
  '2016-06-15': { frames: 'alternate' },
  '2016-07-06': { frames: 'alternate', trigger: 'edge' },
  '2018-07-04': { frames: 'swapped' },
  '2019-01-16': { frames: 'swapped' },
  '2019-02-06': { frames: 'swapped' },
  '2019-02-22': { frames: 'swapped' },
};

const bundled = import.meta.glob<string>('./guest/**', { query: '?raw', import: 'default', eager: true });
const courseLibrary = Object.fromEntries(
  Object.entries(bundled).map(([path, content]) => [path.replace('./guest/', COURSE_FOLDER), content]),
);

/** `edited` holds newer texts of the folder's editable files. */
export function officialProject(folder: OfficialFolder, edited: Record<string, string>): Project {
  const { exercise, era } = folder;
  const files = { ...folder.files };
  for (const key of Object.keys(folder.editable)) files[key] = edited[key] ?? files[key];
  const programs = Object.entries(files).filter(([path]) => path.startsWith('utente/prog/'));
  // The course's Makefile overwrites utente.cpp in the same way.
  if (programs.length > 0) files[TEST_SOURCE] = translateTestProgram(programs, era);

  const kernel = kernelOf(folder);
  const platform: Platform = { era, official: true, vectors: vectorsOf(folder), trigger: kernel.trigger };
  const ours = scenarioBuild(exercise, platform.vectors);
  const modules = [
    courseModule('io', IO_BASE, era, ['io/io.cpp', 'io/io.s'], []),
    courseModule(TEST_MODULE, USER_BASE, era, [TEST_SOURCE, 'utente/utente.s', 'utente/lib.cpp'], ['utente/include', 'utente']),
    ours.module,
  ];
  const exam = (scenario: Scenario): Scenario => ({
    ...scenario,
    module: TEST_MODULE,
    entry: null,
    frames: kernel.frames,
    traffic: 'utente/messages' in files ? readMessages(files['utente/messages']) : scenario.traffic,
    expectedOutput: folder.expectedOutput,
  });
  return {
    exercise,
    platform,
    request: { files: { ...files, ...ours.files, ...courseLibrary }, modules },
    scenarios: exercise.scenarios
      .filter(({ name }) => !exercise.builtInOnly?.includes(name))
      .map((scenario) => (scenario.name === EXAM_SCENARIO ? exam(scenario) : scenario)),
  };
}

function courseModule(name: string, base: number, era: Era, sources: string[], includeDirs: string[]): ModuleRequest {
  return {
    name,
    base: hex(base),
    sources,
    library: [...BASE_LIBRARY, `${COURSE_FOLDER}course.cpp`, ...(era === 'v6' ? [`${COURSE_FOLDER}v6/aligned.cpp`] : [])],
    includeDirs: ['include', ...includeDirs, COURSE_FOLDER + era, INCLUDE_FOLDER],
    libraryIncludeDirs: [INCLUDE_FOLDER],
    wrapped: [ALIGNED_ALLOCATOR],
    preincludes: [],
    // As in the course's marking: the console goes to the log, and nothing waits for a key.
    defines: { AUTOCORR: '1' },
  };
}

function kernelOf({ exercise, era, skipsFrames }: OfficialFolder): KernelOptions {
  if (era === 'v5') return { frames: 'contiguous', trigger: 'level', ...V5_KERNELS[exercise.id] };
  return { frames: skipsFrames ? 'alternate' : 'contiguous', trigger: 'edge' };
}

function vectorsOf({ files, exercise }: OfficialFolder): Platform['vectors'] {
  const vectors = readVectors(files['include/costanti.h'] ?? '');
  const missing = [...NEEDED_VECTORS, ...exercise.primitives.map(({ macro }) => macro)].find((macro) => !(macro in vectors));
  if (missing === undefined) return vectors;
  throw new InputError(
    text(
      `include/costanti.h does not define ${missing} as a number, and the exam of ${exercise.id} needs it. Restore the file.`,
      `include/costanti.h non definisce ${missing} come numero, e l'appello del ${exercise.id} ne ha bisogno. Ripristina il file.`,
    ),
  );
}
