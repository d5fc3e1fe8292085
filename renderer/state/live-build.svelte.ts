import { coalesce } from './coalesce';
import type { Desk } from './desk.svelte';
import { job } from './job.svelte';
import { call } from './lab';

const QUIET_MILLISECONDS = 900;

/** Keeps the compiler's messages up to date while the student types. The real exam has no such help, so nor has the mock. */
export function buildWhileTyping(currentDesk: () => Desk): void {
  const build = coalesce(async (desk: Desk) => {
    const { request } = desk;
    // A failure here would come back at every pause in typing; Run reports it once.
    const report = await call('build', request).catch(() => null);
    if (report && desk.onScreen === request.files) desk.build = { diagnostics: report.diagnostics, files: request.files };
  });

  $effect(() => {
    const desk = currentDesk();
    if (!desk.workspace || desk.mock || job.kind || desk.onScreen === desk.build.files) return;
    const timer = setTimeout(() => build(desk), QUIET_MILLISECONDS);
    return () => clearTimeout(timer);
  });
}
