import { posix } from 'node:path';
import type { Address } from '../../common/address';
import type { SourceLine } from '../../common/findings';
import { ByteReader, damaged } from '../byte-reader';

const Op = { extended: 0, copy: 1, advancePc: 2, advanceLine: 3, setFile: 4, constAddPc: 8, fixedAdvancePc: 9, prologueEnd: 10 };
const ExtendedOp = { endSequence: 1, setAddress: 2 };
const MAX_PATH_LENGTH = 1000;

export interface LineRow {
  address: Address;
  /** Null where a run of code ends. */
  at: SourceLine | null;
  endsPrologue: boolean;
}

export interface LineTable {
  /** By address. */
  rows: LineRow[];
  /** The file names of each compilation unit, by the offset of its line program. Files count from 1. */
  files: Map<number, string[]>;
}

interface LineHeader {
  lineBase: number;
  lineRange: number;
  /** The operand count of each standard opcode; the special opcodes follow them. */
  operands: number[];
  files: string[];
}

/** Reads `.debug_line`, versions 2 to 4. */
export function readLineTable(section: ByteReader): LineTable {
  const sequences: LineRow[][] = [];
  const files = new Map<number, string[]>();
  while (!section.done) {
    const offset = section.position;
    const unit = new ByteReader(section.take(section.u32()), '.debug_line');
    const header = readHeader(unit);
    files.set(offset, header.files);
    runProgram(unit, header, sequences);
  }
  // The linker leaves the lines of the code that it drops, at address 0.
  const kept = sequences.filter((rows) => rows[0].address !== 0).sort((a, b) => a[0].address - b[0].address);
  return { rows: kept.flat(), files };
}

function readHeader(unit: ByteReader): LineHeader {
  const version = unit.u16();
  const header = new ByteReader(unit.take(unit.u32()), '.debug_line');
  header.skip(version === 4 ? 3 : 2);
  const lineBase = header.i8();
  const lineRange = header.u8();
  if (version < 2 || version > 4 || lineRange === 0) throw damaged('.debug_line');
  const operands = [0, ...header.take(header.u8() - 1)];
  const folders = ['.'];
  for (let name = header.string(); name !== ''; name = header.string()) folders.push(name);
  const files = [''];
  for (let name = header.string(); name !== ''; name = header.string()) {
    const path = `${folders[header.uleb()] ?? '.'}/${name}`;
    files.push(posix.normalize(path.slice(0, MAX_PATH_LENGTH).replaceAll('\\', '/')));
    header.uleb();
    header.uleb();
  }
  return { lineBase, lineRange, operands, files };
}

function runProgram(program: ByteReader, { lineBase, lineRange, operands, files }: LineHeader, sequences: LineRow[][]): void {
  let rows: LineRow[] = [];
  let address = 0;
  let file = 1;
  let line = 1;
  let endsPrologue = false;

  function addRow(): void {
    const previous = rows.at(-1)?.at ?? null;
    // Line 0 marks code that the compiler made up; it goes with the line before.
    const same = line <= 0 || (previous?.line === line && previous.file === files[file]);
    rows.push({ address, at: same || !files[file] ? previous : { file: files[file], line }, endsPrologue });
    endsPrologue = false;
  }

  function runExtended(operation: ByteReader): void {
    const code = operation.u8();
    if (code === ExtendedOp.setAddress) address = operation.address();
    if (code !== ExtendedOp.endSequence) return;
    rows.push({ address, at: null, endsPrologue: false });
    sequences.push(rows);
    rows = [];
    address = 0;
    file = 1;
    line = 1;
  }

  while (!program.done) {
    const opcode = program.u8();
    const special = opcode - operands.length;
    if (special >= 0) {
      address += Math.floor(special / lineRange);
      line += lineBase + (special % lineRange);
      addRow();
    } else if (opcode === Op.extended) runExtended(new ByteReader(program.take(program.uleb()), '.debug_line'));
    else if (opcode === Op.copy) addRow();
    else if (opcode === Op.advancePc) address += program.uleb();
    else if (opcode === Op.advanceLine) line += program.sleb();
    else if (opcode === Op.setFile) file = program.uleb();
    else if (opcode === Op.constAddPc) address += Math.floor((255 - operands.length) / lineRange);
    else if (opcode === Op.fixedAdvancePc) address += program.u16();
    else if (opcode === Op.prologueEnd) endsPrologue = true;
    else for (let count = operands[opcode]; count > 0; count--) program.uleb();
  }
}
