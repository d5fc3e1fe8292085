import type { Cell, CellSide } from '../common/picture';

/** Only what the expected side names is compared: the rest is the student's business. */
export function compareSides(index: number, expected: CellSide, actual: CellSide): Cell {
  const differences = Object.keys(expected.fields).filter((name) => expected.fields[name] !== actual.fields[name]);
  if (expected.state !== actual.state) differences.unshift('state');
  if (expected.bytes !== '' && expected.bytes !== actual.bytes) differences.push('bytes');
  return { index, expected, actual, differences };
}
