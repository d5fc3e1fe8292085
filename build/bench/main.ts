// Prints the Markdown table of docs/performance.md, a row at a time.
import fs from 'node:fs';
import os from 'node:os';
import { measureCommand } from './command.ts';
import { measureProcessor, measureSessions } from './engine.ts';
import { Studio } from './studio.ts';
import { formatRow, HEADING, type Row } from './table.ts';
import { measureWindow } from './window.ts';

const SECTIONS: Record<string, (studio: Studio) => AsyncGenerator<Row>> = {
  window: measureWindow,
  command: measureCommand,
  processor: measureProcessor,
  sessions: measureSessions,
};

export async function bench(asked: string[]): Promise<void> {
  const unknown = asked.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown) throw new Error(`There is no section ${unknown}. Choose from: ${Object.keys(SECTIONS).join(', ')}.`);
  const machine = `${os.cpus()[0].model}, ${os.availableParallelism()} cores, ${os.type()}, Node ${process.versions.node}`;
  console.log(`${machine}; load average ${os.loadavg()[0].toFixed(1)} at the start.\n\n${HEADING}`);
  const studio = new Studio();
  try {
    for (const name of asked.length > 0 ? asked : Object.keys(SECTIONS)) {
      for await (const row of SECTIONS[name](studio)) console.log(formatRow(row));
    }
  } finally {
    fs.rmSync(studio.folder, { recursive: true, force: true });
  }
}
