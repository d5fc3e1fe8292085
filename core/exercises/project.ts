import { hex } from '../common/address';
import type { Platform, Program, Scenario } from '../common/program';
import type { Diagnostic } from '../common/results';
import { text } from '../common/text';
import { KERNEL_VECTORS } from '../guest/abi';
import { constantsHeader, primitivesHeader, primitiveStubs, systemCallStubs } from '../guest/generated';
import { guestHeaders, guestSources, INCLUDE_FOLDER, IO_LIBRARY, USER_LIBRARY } from '../guest/library';
import { LIBRARY_FOLDER, OWN_FOLDER } from '../guest/paths';
import { IO_BASE, USER_BASE } from '../machine/layout';
import { build } from '../toolchain/build';
import type { BuildRequest, BuildResult, ModuleRequest } from '../toolchain/request';
import { type Exercise, SCENARIO_MODULE } from './exercise';

const FIRST_PRIMITIVE_TYPE = 0x48;
const SYSTEM_CALL_STUBS = `${LIBRARY_FOLDER}src/system-calls.s`;
const PRIMITIVE_STUBS = `${LIBRARY_FOLDER}src/primitives.s`;
const SCENARIO_FOLDER = `${OWN_FOLDER}scenarios/`;
const OWN_PROGRAM = 'utente/utente.cpp';

const OWN_SCENARIO: Scenario = {
  name: 'own',
  title: text('Your own program', 'Il tuo programma'),
  module: 'own',
  entry: null,
  pace: 'idle',
  frames: 'scattered',
  searchWeight: 1,
  traffic: [],
};

/** Sources, and how to build and run them. */
export interface Project {
  exercise: Exercise;
  request: BuildRequest;
  platform: Platform;
  scenarios: Scenario[];
}

function userModule(name: string, sources: string[]): ModuleRequest {
  const library = [...USER_LIBRARY, SYSTEM_CALL_STUBS, PRIMITIVE_STUBS];
  return { name, base: hex(USER_BASE), sources, library, includeDirs: [INCLUDE_FOLDER], preincludes: [], defines: {} };
}

/** Our library and the exercise's scenario programs, for a kernel with the given interrupt types. */
export function scenarioBuild(
  exercise: Exercise,
  vectors: Platform['vectors'],
): { files: Record<string, string>; module: ModuleRequest } {
  const programs = Object.entries(exercise.scenarioSources).map(([name, contents]) => [SCENARIO_FOLDER + name, contents]);
  const files = {
    ...guestHeaders,
    ...guestSources,
    ...Object.fromEntries(programs),
    [`${INCLUDE_FOLDER}/costanti.h`]: constantsHeader(vectors),
    [`${INCLUDE_FOLDER}/primitives.h`]: primitivesHeader(exercise.primitives),
    [SYSTEM_CALL_STUBS]: systemCallStubs(vectors),
    [PRIMITIVE_STUBS]: primitiveStubs(exercise.primitives, vectors),
  };
  return {
    files,
    module: userModule(
      SCENARIO_MODULE,
      programs.map(([path]) => path).filter((path) => path.endsWith('.cpp')),
    ),
  };
}

/** `files` are the workspace's. Those other than the two of the driver and the own program can only be included. */
export function builtInProject(exercise: Exercise, files: Record<string, string>): Project {
  const primitives = exercise.primitives.map(({ macro }, index) => [macro, FIRST_PRIMITIVE_TYPE + index]);
  const platform: Platform = {
    era: 'v6',
    official: false,
    vectors: { ...KERNEL_VECTORS, ...Object.fromEntries(primitives) },
    trigger: 'edge',
  };
  const ours = scenarioBuild(exercise, platform.vectors);
  const io: ModuleRequest = {
    name: 'io',
    base: hex(IO_BASE),
    sources: ['io/io.cpp', 'io/io.s'],
    library: [...IO_LIBRARY, SYSTEM_CALL_STUBS],
    includeDirs: [INCLUDE_FOLDER, 'include'],
    preincludes: [],
    defines: {},
  };
  const hasOwnProgram = OWN_PROGRAM in files;
  // The student's program meets the traffic of the exam, so that it has something to receive.
  const own = { ...OWN_SCENARIO, traffic: exercise.scenarios[0].traffic };
  return {
    exercise,
    platform,
    request: {
      files: { ...files, ...ours.files },
      modules: [io, ours.module, ...(hasOwnProgram ? [userModule(own.module, [OWN_PROGRAM])] : [])],
    },
    scenarios: hasOwnProgram ? [...exercise.scenarios, own] : exercise.scenarios,
  };
}

/** No one type serves for both what v5's `trasforma` returns and what later ones do, so v5's gets the second try. */
async function buildInEitherDialect({ request, platform }: Project, signal?: AbortSignal): Promise<BuildResult> {
  const result = await build(request, signal);
  const mayBeV5 =
    !platform.official &&
    result.diagnostics.some(({ severity, message }) => severity === 'error' && message.includes('physical_address'));
  if (!mayBeV5) return result;
  const modules = request.modules.map((module) => (module.name === 'io' ? { ...module, defines: { CELAB_V5: '1' } } : module));
  const retry = await build({ ...request, modules }, signal);
  const errors = ({ diagnostics }: BuildResult): number => diagnostics.filter(({ severity }) => severity === 'error').length;
  return errors(retry) < errors(result) ? retry : result;
}

export async function buildProgram(
  project: Project,
  signal?: AbortSignal,
): Promise<{ program: Program | null; diagnostics: Diagnostic[] }> {
  const { modules, diagnostics } = await buildInEitherDialect(project, signal);
  const { exercise, platform, request, scenarios } = project;
  return { program: modules && { exercise: exercise.id, platform, modules, sources: request.files, scenarios }, diagnostics };
}
