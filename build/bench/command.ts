// Whole `celab` processes.
import fs from 'node:fs';
import path from 'node:path';
import { celab } from '../../e2e/support/hosts.ts';
import { nodeStart } from './baselines.ts';
import { median, medianTime, timed } from './measure.ts';
import type { Studio } from './studio.ts';
import { atLeast, atMost, figure, growthRow, ratioRow, timeRow, type Row } from './table.ts';

interface Check {
  ms: number;
  schedules: number;
  megabytes: number;
}

async function checkAfterEdit(studio: Studio, workspace: string, ...options: string[]): Promise<Check> {
  const [hook, peak] = ['peak.cjs', 'peak.txt'].map((name) => path.join(studio.folder, name));
  const report = `require('fs').writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS))`;
  fs.writeFileSync(hook, `process.on('exit', () => ${report});`);
  studio.edit(workspace);
  const { ms, value } = await timed(() => studio.node(['--require', hook, celab, 'check', workspace, '--json', ...options]));
  const { scenarios } = JSON.parse(value) as { scenarios: { schedules: number }[] };
  const schedules = scenarios.reduce((sum, scenario) => sum + scenario.schedules, 0);
  return { ms, schedules, megabytes: (Number(fs.readFileSync(peak, 'utf8')) * 1024) / 1e6 };
}

async function checkFolders(studio: Studio, workspace: string, count: number): Promise<number> {
  const folders = Array.from({ length: count }, (_, index) => path.join(studio.folder, `class-${count}`, String(index)));
  for (const folder of folders) {
    fs.cpSync(workspace, folder, { recursive: true });
    studio.edit(folder);
  }
  return (await timed(() => studio.celab('check', ...folders, '--schedules', '100'))).ms;
}

export async function* measureCommand(studio: Studio): AsyncGenerator<Row> {
  const workspace = studio.workspace('command');
  studio.celab('check', workspace, '--scenario', 'exam');
  const node = { name: 'Node', ms: await nodeStart(studio) };
  yield timeRow('Baseline: a bare Node start', node.ms);

  const exam = await medianTime(9, () => checkAfterEdit(studio, workspace, '--scenario', 'exam'));
  yield ratioRow('`celab check --scenario exam` after an edit', exam, node, 15);

  const checks: Check[] = [];
  while (checks.length < 3) checks.push(await checkAfterEdit(studio, workspace));
  const [{ schedules }] = checks;
  const megabytes = Math.max(...checks.map((check) => check.megabytes));
  yield ratioRow('Default `celab check` after an edit', median(checks.map((check) => check.ms)), node, 100);
  yield { measure: 'Schedules in a default check', result: figure(schedules), target: atLeast(schedules, 2000, '') };
  yield { measure: 'Peak memory of a default check', result: `${figure(megabytes)} MB`, target: atMost(megabytes, 300, ' MB') };

  const long = await checkAfterEdit(studio, workspace, '--schedules', String(schedules * 10));
  const growth = long.megabytes / megabytes;
  const rate = (long.schedules / long.ms) * 1000;
  yield {
    measure: `Peak memory at ${figure(long.schedules)} schedules`,
    result: `${figure(long.megabytes)} MB, ${figure(growth)}x`,
    target: atMost(growth, 1.2, 'x'),
  };
  yield { measure: 'Schedule search, monitors on, one thread', result: `${figure(rate)}/s`, target: atLeast(rate, 1500, '/s') };

  const [few, many] = [await checkFolders(studio, workspace, 4), await checkFolders(studio, workspace, 40)];
  yield growthRow('Ten times the folders (4 to 40): time', few, many, 'ms');
}
