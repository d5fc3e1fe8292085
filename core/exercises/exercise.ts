import type { Rig } from '../checks/rig';
import type { Message, Scenario } from '../common/program';
import type { Text } from '../common/text';
import type { HelpEntry } from '../guest/help';
import type { Device } from '../machine/device';

export const SCENARIO_MODULE = 'scenarios';

export interface Exercise<Kind extends Device = Device> extends Rig<Kind> {
  /** The date of the exam, which is also the name of its folder. */
  id: string;
  /** Its place in the learning path. */
  order: number;
  title: Text;
  topics: Text[];
  /** Markdown. */
  statement: Text;
  datasheet: Text;
  skeleton: Record<string, string>;
  /** The reference solution, in the course's `sol-es2.txt` format. */
  solution: string;
  /** A starting point for the student's own user program. */
  ownProgram: string;
  help: HelpEntry[];
  /** `exam` comes first. */
  scenarios: Scenario[];
  /** Scenarios that the course's own given code cannot pass, whatever the student writes. They are left out of its folders. */
  builtInOnly?: string[];
  /** The user programs that the scenarios run, by file name: `.cpp` files and their headers. */
  scenarioSources: Record<string, string>;
}

type FolderParts = 'statement' | 'datasheet' | 'skeleton' | 'solution' | 'ownProgram' | 'scenarioSources';

/** What an exercise's `index.ts` exports. The rest comes from the other files of its folder. */
export type ExerciseDefinition<Kind extends Device = Device> = Omit<Exercise<Kind>, 'id' | FolderParts> & {
  /** A folder of `core/exercises` whose datasheet and scenario programs this exercise also uses. */
  family?: string;
};

export interface ScenarioOptions {
  /** The function to run, if it is not named after the scenario. */
  entry?: string;
  pace?: Scenario['pace'];
  frames?: Scenario['frames'];
  searchWeight?: number;
  traffic?: Message[];
  expectedOutput?: string[];
}

/** The scenario `ring-full` runs the function `scenario_ring_full`. */
export function scenario(name: string, title: Text, { entry = name, ...options }: ScenarioOptions = {}): Scenario {
  return {
    name,
    title,
    module: SCENARIO_MODULE,
    entry: `scenario_${entry.replaceAll('-', '_')}`,
    pace: 'idle',
    frames: 'scattered',
    searchWeight: 0,
    traffic: [],
    ...options,
  };
}
