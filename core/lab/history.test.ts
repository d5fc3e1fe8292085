import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../session/testing/scratch';
import { openLabDatabase } from './database';
import { ATTEMPTS_PER_WORKSPACE, History } from './history';

test('attempts are bounded, but a mock exam, the latest pass and other workspaces outlive the limit', () => {
  const { database } = openLabDatabase(scratchFolder());
  onTestFinished(() => void database.close());
  const history = new History(database);
  const plain = { workspace: '/a', exercise: 'x', kind: 'check', scenario: null, verdict: 'fail' } as const;
  const add = (changes = {}) => history.addAttempt({ ...plain, exam: null, headline: null, files: {}, result: null, ...changes });
  const pruned = [add({ verdict: 'pass' }), add()];
  const kept = [add({ verdict: 'pass' }), add({ kind: 'mock' }), add({ workspace: '/b' })];
  history.together(() => Array.from({ length: 2 * ATTEMPTS_PER_WORKSPACE }, () => add()));
  expect(history.attempts('/a')).toHaveLength(ATTEMPTS_PER_WORKSPACE + 2);
  for (const id of kept) expect(history.attempt(id).id).toBe(id);
  for (const id of pruned) expect(() => history.attempt(id)).toThrow('no longer');
});
