import { describe } from 'vitest';
import { edited, itFails, itFailsUntouched, itPasses, solved } from '../testing/drivers';
import { RIGHT_DRIVERS } from './testing/right-drivers';
import { WRONG_DRIVERS } from './testing/wrong-drivers';

const ID = '2018-06-13';
const reference = solved(ID);

describe('the skeleton', () => itFailsUntouched(ID));

describe('right drivers', () => {
  for (const driver of RIGHT_DRIVERS) itPasses(ID, driver);
  itPasses(ID, {
    name: 'access with three arguments',
    sources: edited(reference, [['len, false, false', 'len, false']]),
    warns: true,
  });
  itPasses(
    ID,
    {
      name: 'the standard freestanding headers, and a chained comparison',
      sources: edited(reference, [
        [
          '#include <sysio.h>\n\nconst',
          '#include <sysio.h>\n#include <climits>\n#include <cstddef>\n#include <cstdint>\n#include <stdbool.h>\nconst',
        ],
        ['len >= MAX_PAYLOAD', 'len >= MAX_PAYLOAD || std::uint32_t{UINT32_MAX} != UINT_MAX || !(0 <= len < 2)'],
      ]),
    },
    { schedules: 50 },
  );
  itPasses(ID, { name: 'false for a bad pointer', sources: edited(reference, [['abort_p();', 'return false;']]), exam: 'fail' });
});

describe.each(Object.entries(WRONG_DRIVERS))('wrong drivers: %s', (_kind, drivers) => {
  for (const driver of drivers) itFails(ID, reference, driver);
});
