import fs from 'node:fs';
import { attempt, onPath } from './commands.ts';

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** The Electron executable, which its package downloads on first use; null if that fails. */
export function findElectron(): string | null {
  const executable = attempt(process.execPath, ['-p', 'require("electron")'])?.trim().split('\n').at(-1);
  return executable && fs.existsSync(executable) ? executable : null;
}

/**
 * Where Electron cannot be downloaded, CELAB_ELECTRON_SETUP names a script that provides a runtime for tests
 * and prints shell exports describing it. This takes those exports into our environment.
 */
export function adoptTestRuntime(): void {
  if (fs.existsSync('.env')) process.loadEnvFile('.env');
  const script = process.env.CELAB_ELECTRON_SETUP;
  if (!script) return;
  const evaluate = 'exports=$(bash "$0" node_modules) && eval "$exports" && "$1" -p "JSON.stringify(process.env)"';
  const environment = attempt('bash', ['-c', evaluate, script, process.execPath], 'inherit');
  if (!environment) throw new Error(`${script} could not set up the Electron test runtime.`);
  Object.assign(process.env, JSON.parse(environment));
}

export function electronForTests(): { executable: string } | { problem: string } {
  if (!hasDisplay() && !onPath('xvfb-run')) return { problem: 'there is no display, and xvfb-run is not installed' };
  const executable = findElectron();
  return executable ? { executable } : { problem: 'Electron could not be downloaded' };
}

/** Prefers a virtual display, where windows neither disturb the user nor lose the focus. */
export function withDisplay(command: string[]): string[] {
  // By default the server restarts whenever its last window closes, and an app launched just then finds no display.
  const server = '--server-args=-screen 0 1920x1200x24 -noreset';
  return onPath('xvfb-run') ? ['xvfb-run', '--auto-servernum', server, ...command] : command;
}
