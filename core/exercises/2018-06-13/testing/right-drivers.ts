import { type RightDriver, solved } from '../../testing/drivers';

const ID = '2018-06-13';
const solutions = import.meta.glob<string>('./right/*.txt', { query: '?raw', import: 'default', eager: true });

/** Model-labelled. Each file also loads with `celab new --solution`. */
export const RIGHT_DRIVERS: RightDriver[] = [
  { name: 'the reference', sources: solved(ID) },
  ...Object.entries(solutions).map(([path, solution]) => ({
    name: path.slice('./right/'.length),
    sources: solved(ID, solution),
  })),
];
