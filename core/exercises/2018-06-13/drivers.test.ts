import { describe } from 'vitest';
import { itFailsUntouched, itPasses, solved } from '../testing/drivers';

const ID = '2018-06-13';

describe(ID, () => {
  itFailsUntouched(ID);
  itPasses(ID, { name: 'the reference', sources: solved(ID) });
});
