import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { findExercise } from '../../exercises/catalog';
import { scratchFolder } from '../../session/testing/scratch';
import { applySolution } from '../../workspace/solution';
import type { LabError, Method, Notification, Params, Results } from '../contract';
import { Lab } from '../lab';
import { EXERCISE, SOLUTIONS } from './drivers';

export function sourcesOf(driver: keyof typeof SOLUTIONS) {
  return applySolution(findExercise(EXERCISE).skeleton, SOLUTIONS[driver]);
}

/** A lab with folders of its own, or with those of an earlier one: that is a restart, or a second instance. */
export function startLab(home = scratchFolder()) {
  const heard: Notification[] = [];
  const listeners: ((notification: Notification) => void)[] = [];
  const options = { dataFolder: join(home, 'data'), workspacesFolder: join(home, 'work'), locale: 'it-IT' };
  const lab = new Lab(options, (notification) => {
    heard.push(notification);
    for (const listener of listeners) listener(notification);
  });
  onTestFinished(() => lab.close());

  /** The value goes through JSON, as it does over HTTP. */
  async function call<M extends Method>(method: M, params: Params<M>): Promise<Results[M]> {
    const reply = await lab.call(method, params);
    if (!reply.ok) throw new Error(`${reply.error.code}: ${reply.error.text.en}`);
    return JSON.parse(JSON.stringify(reply.value));
  }

  async function refusal<M extends Method>(method: M, params: Params<M>): Promise<LabError> {
    const reply = await lab.call(method, params);
    if (reply.ok) throw new Error(`${method} was not refused`);
    return reply.error;
  }

  /** Acts at the very moment of the next notification of that kind, so that no test depends on timing. */
  function upon<Value>(kind: Notification['kind'], act: () => Value) {
    let done = false;
    return new Promise<Awaited<Value>>((resolve) => {
      listeners.push((notification) => {
        if (done || notification.kind !== kind) return;
        done = true;
        resolve(act() as Awaited<Value>);
      });
    });
  }

  return { lab, home, ...options, heard, call, refusal, upon };
}

export async function startLabWithWorkspace(home?: string) {
  const bench = startLab(home);
  const opened = await bench.call('workspace.openExercise', { exercise: EXERCISE });
  const workspace = opened.path;
  const run = async (driver: keyof typeof SOLUTIONS, extra: Partial<Params<'run'>> = {}) =>
    (await bench.call('run', { job: 'job', workspace, files: sourcesOf(driver), scenario: 'exam', ...extra })).session!;
  return { ...bench, opened, workspace, cpp: join(workspace, 'io', 'io.cpp'), base: opened.files[0].revision, run };
}
