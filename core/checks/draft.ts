import type { FindingCode, Severity } from '../common/findings';
import type { Text } from '../common/text';
import type { Site } from '../kernel/site';

export interface Related {
  message: Text;
  site: Site;
}

/** A better line than the one where the mistake showed. Finding it takes a replay, so it is left for last. */
export type Blame =
  /** The statement with which the process left the primitive, at the given step. */
  | { kind: 'return'; process: number; step: number }
  /** The last write to that byte since the given step, if there was one. `note` is for the line where it showed. */
  | { kind: 'write'; physical: number; since: number; note?: Text }
  /** Where a missing line belongs. A negative index counts from the file's last hole. */
  | { kind: 'hole'; file: 'io/io.cpp' | 'io/io.s'; index: number };

export interface DraftDetails {
  severity?: Severity;
  related?: readonly Related[];
  blame?: Blame;
  /** Set if it is worth saying only of a driver that has no error anywhere. */
  onlyIfRight?: true;
  /** In place of the code's usual hint. */
  hint?: Text;
}

/** A finding as a monitor sees it. A class, so that snapshots share it. */
export class Draft {
  constructor(
    readonly code: FindingCode,
    readonly message: Text,
    readonly site: Site,
    readonly step: number,
    readonly details: DraftDetails,
  ) {}

  get severity(): Severity {
    return this.details.severity ?? 'error';
  }
}
