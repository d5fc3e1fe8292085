import { type Address, hex, PAGE_SIZE } from '../common/address';
import type { Happening } from '../common/events';
import { byteCount, text, type Text } from '../common/text';
import { type Fault, RSP } from '../cpu/bus';
import { Author } from '../kernel/code';
import type { Site } from '../kernel/site';
import type { Trouble } from '../kernel/trouble';
import { SYSTEM_STACK_SIZE, USER_STACK_SIZE } from '../machine/layout';
import type { StrayAccess } from '../machine/pci';
import type { Watch } from './watch';

const LEGACY_PORTS = 0x400;
/** The stock primitives of the course's I/O module whose hardware we do not have. */
const ABSENT_HARDWARE = /^IO_TIPO_(HD[RW]|DMAHD[RW]|RSEN|RSELN|WSEN|WSE0)$/;
const KEYBOARD_CALL = 'IO_TIPO_RCON';

const EXCEPTIONS: Record<'divide' | 'invalid-opcode' | 'privileged', Text> = {
  divide: text(
    'Division by zero, or a quotient too large for its register.',
    'Divisione per zero, o quoziente troppo grande per il suo registro.',
  ),
  'invalid-opcode': text('The processor reached an invalid instruction.', "Il processore ha raggiunto un'istruzione non valida."),
  privileged: text(
    'User-level code ran an instruction reserved to system level.',
    "Codice di livello utente ha eseguito un'istruzione riservata al livello sistema.",
  ),
};

function reportBadReturn(watch: Watch, what: Text, site: Site): void {
  const name = watch.call?.name ?? watch.running?.name;
  watch.report('bad-return', text(`The stub of ${name} ${what.en}.`, `Lo stub di ${name} ${what.it}.`), site);
}

function reportBadJump(watch: Watch, address: Address): void {
  const { cpu, paging } = watch.machine;
  const site = watch.kernel.here(cpu.lastRip);
  const { call } = watch;
  if (call && address === call.rip) {
    return reportBadReturn(
      watch,
      text(
        'left with ret, which neither restores the flags nor goes back to user level',
        'è uscito con ret, che non ripristina i flag e non torna a livello utente',
      ),
      site,
    );
  }
  if (call && cpu.get(RSP) >= paging.systemStack.end - 48) {
    return reportBadReturn(
      watch,
      text(
        `went on to ${hex(address)} and not back to its caller`,
        `è proseguito a ${hex(address)} invece di tornare al chiamante`,
      ),
      site,
    );
  }
  watch.report(
    'page-fault',
    text(
      `Execution jumped to ${hex(address)}, where there is no code that it may run.`,
      `L'esecuzione è saltata a ${hex(address)}, dove non c'è codice che possa eseguire.`,
    ),
    site,
  );
}

function reportPageFault(watch: Watch, address: Address, write: boolean, site: Site): void {
  const { cpu, paging } = watch.machine;
  const stack = cpu.user ? paging.userStack : paging.systemStack;
  if (address < stack.start && address >= Math.min(cpu.get(RSP), stack.start) - 128 && address > stack.start - 2 ** 30) {
    const size = cpu.user ? USER_STACK_SIZE : SYSTEM_STACK_SIZE;
    return watch.report(
      'stack-overflow',
      text(
        `The stack grew ${byteCount(stack.start - address)} past its ${size}.`,
        `La pila è cresciuta di ${stack.start - address} byte oltre i suoi ${size}.`,
      ),
      site,
    );
  }
  const deed = text(`${write ? 'wrote' : 'read'} ${hex(address)}`, `ha ${write ? 'scritto' : 'letto'} ${hex(address)}`);
  if (watch.pointers.reportIfBad(deed, site)) return;
  const reason =
    address >= 0 && address < PAGE_SIZE
      ? text('through a null pointer', 'tramite un puntatore nullo')
      : paging.regionAt(address)
        ? text('which its protection does not allow', 'che la protezione non consente')
        : text('where nothing is mapped', 'dove non è mappato nulla');
  const name = watch.call?.name ?? watch.running?.name;
  watch.report('page-fault', text(`${name} ${deed.en}, ${reason.en}.`, `${name} ${deed.it}, ${reason.it}.`), site);
}

function reportFault(watch: Watch, fault: Fault): void {
  const site = watch.kernel.here(watch.machine.cpu.rip);
  if (fault.kind === 'page') {
    if (fault.access === 'fetch') reportBadJump(watch, fault.address);
    else reportPageFault(watch, fault.address, fault.access === 'write', site);
  } else if (fault.kind === 'unsupported') {
    watch.report(
      'unsupported-instruction',
      text(`CE Lab does not emulate "${fault.instruction}".`, `CE Lab non emula "${fault.instruction}".`),
      site,
    );
  } else if (fault.kind === 'bad-frame') {
    reportBadReturn(
      watch,
      text(
        'reached its return with the wrong words on top of the stack, or used iret for iretq',
        'è arrivato al ritorno con le parole sbagliate in cima alla pila, o ha usato iret al posto di iretq',
      ),
      site,
    );
  } else {
    watch.report('cpu-exception', EXCEPTIONS[fault.kind], site);
  }
}

function reportMissingGate(watch: Watch, vector: number, closed: boolean): void {
  const primitive = watch.kernel.gates.primitiveAt(vector);
  const type = primitive ? `${primitive.macro} (${hex(vector)})` : hex(vector);
  const caller = primitive?.name ?? 'int';
  const message = closed
    ? text(
        `The gate of type ${type} cannot be used from user level.`,
        `Il gate di tipo ${type} non è utilizzabile da livello utente.`,
      )
    : text(
        `The user program called ${caller}, but no gate of type ${type} was filled, so the call never reaches the driver.`,
        `Il programma utente ha chiamato ${caller}, ma nessun gate di tipo ${type} è stato caricato: la chiamata non arriva al driver.`,
      );
  watch.report('missing-gate', message, watch.here(), {
    blame: primitive ? { kind: 'hole', file: 'io/io.s', index: 0 } : undefined,
  });
}

function reportBodyEnded(watch: Watch): void {
  const name = watch.running?.name;
  if (watch.running?.role === 'external') {
    return watch.report(
      'handler-returned',
      text(
        `The external process ${name} came to an end, so no later interrupt is served.`,
        `Il processo esterno ${name} è terminato, quindi nessuna interruzione successiva viene servita.`,
      ),
    );
  }
  watch.report(
    'page-fault',
    text(
      `${name} returned, but a process has nowhere to return to: it must end with terminate_p.`,
      `${name} è ritornata, ma un processo non ha dove ritornare: deve finire con terminate_p.`,
    ),
  );
}

/** Words everything that the kernel refuses, except for the heap. */
export function reportTrouble(watch: Watch, trouble: Exclude<Trouble, { kind: 'bad-free' }>): void {
  switch (trouble.kind) {
    case 'fault':
      return reportFault(watch, trouble.fault);
    case 'body-ended':
      return reportBodyEnded(watch);
    case 'missing-gate':
      return reportMissingGate(watch, trouble.vector, trouble.closed);
    case 'bad-return':
      return reportBadReturn(
        watch,
        trouble.register
          ? text(
              `changed ${trouble.register}, which the caller expects to find as it left it`,
              `ha modificato ${trouble.register}, che il chiamante si aspetta di ritrovare intatto`,
            )
          : text('did not go back to where it was called from', 'non è tornato al punto da cui era stato chiamato'),
        watch.here(),
      );
    case 'bad-semaphore':
      return watch.report(
        'bad-semaphore',
        text(
          `Semaphore ${trouble.id} was used, but sem_ini never returned that id to this code.`,
          `È stato usato il semaforo ${trouble.id}, ma sem_ini non ha mai restituito quell'identificatore a questo codice.`,
        ),
      );
    case 'misuse':
      return watch.report('cpu-exception', trouble.message);
  }
}

export function reportStrayPort(watch: Watch, { port, size, write, register }: StrayAccess): void {
  const site = watch.here();
  // The course's own module programs the keyboard, the screen and the serial ports.
  if (watch.kernel.platform.official && port < LEGACY_PORTS && site.at?.author !== Author.Student) return;
  const deed = write ? text('wrote', 'ha scritto') : text('read', 'ha letto');
  const message = !register
    ? text(
        `The driver ${deed.en} port ${hex(port)}, where the device has no register.`,
        `Il driver ${deed.it} la porta ${hex(port)}, dove la periferica non ha registri.`,
      )
    : register.size !== size
      ? text(
          `The driver ${deed.en} ${register.name} with a ${size}-byte access; the device answers only to ${register.size}-byte ones.`,
          `Il driver ${deed.it} ${register.name} con un accesso da ${size} byte; la periferica risponde solo a quelli da ${register.size}.`,
        )
      : text(
          `The driver ${deed.en} ${register.name}, which is ${write ? 'read' : 'write'}-only.`,
          `Il driver ${deed.it} ${register.name}, che è di sola ${write ? 'lettura' : 'scrittura'}.`,
        );
  watch.report('bad-port-access', message, site);
}

/** A read of the console counts only once it takes a lock: built for marking, as here, it may return at once. */
function callNeedingHardware(watch: Watch, what: Happening): string | null {
  if (what.kind === 'call') return ABSENT_HARDWARE.test(what.name) ? what.name : null;
  return what.kind === 'syscall' && what.name === 'sem_wait' && watch.call?.name === KEYBOARD_CALL ? KEYBOARD_CALL : null;
}

/** True if this needs a disk, a serial line or a keyboard, and so was reported. */
export function reportAbsentHardware(watch: Watch, what: Happening): boolean {
  const name = callNeedingHardware(watch, what);
  if (name === null) return false;
  watch.report(
    'bad-port-access',
    text(
      `The program called ${name}, but the disk, the serial ports and the keyboard are not emulated.`,
      `Il programma ha chiamato ${name}, ma disco, porte seriali e tastiera non sono emulati.`,
    ),
  );
  return true;
}
