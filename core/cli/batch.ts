import { once } from 'node:events';
import { join } from 'node:path';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { CheckOptions } from '../search/check';
import { checkFolder, unchecked, type Outcome } from './check-folder';

/** The bundle's entry, which calls `serveBatch` when it finds itself on a worker thread. */
const ENTRY = join(import.meta.dirname, 'cli.cjs');

export function serveBatch(): void {
  const port = parentPort!;
  port.on('message', (operand: string) => {
    checkFolder(operand, workerData as CheckOptions).then(
      ({ outcome }) => port.postMessage(outcome),
      (error: unknown) => port.postMessage(unchecked(operand, error)),
    );
  });
}

/** Checks the folders on `threads` threads and returns their outcomes in order. A thread that dies costs one folder. */
export async function checkMany(
  operands: string[],
  options: CheckOptions,
  threads: number,
  onOutcome: (outcome: Outcome, done: number) => void,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  let [taken, done] = [0, 0];
  const work = async (): Promise<void> => {
    let worker: Worker | null = null;
    while (taken < operands.length) {
      const index = taken++;
      try {
        worker ??= new Worker(ENTRY, { workerData: options });
        worker.postMessage(operands[index]);
        [outcomes[index]] = (await once(worker, 'message')) as [Outcome];
      } catch (error) {
        outcomes[index] = unchecked(operands[index], error);
        worker = null;
      }
      onOutcome(outcomes[index], ++done);
    }
    await worker?.terminate();
  };
  await Promise.all(Array.from({ length: Math.min(threads, operands.length) }, work));
  return outcomes;
}
