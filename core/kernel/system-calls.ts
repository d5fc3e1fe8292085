import { type Address, hex } from '../common/address';
import type { LogLevel } from '../common/events';
import { text, type Text } from '../common/text';
import { RDX } from '../cpu/bus';
import { IRQ_COUNT } from '../machine/interrupts';
import { USER_BASE, USER_PRIVATE_BASE } from '../machine/layout';
import { UNMAPPED } from '../machine/paging';
import type { Kernel } from './kernel';
import type { Process, Semaphore } from './process';
import { FAILURE } from './semaphores';

const LOG_LEVELS: LogLevel[] = ['DBG', 'INF', 'WRN', 'ERR', 'USR'];
const USER_LEVEL = 3;
const MAX_LOG_LINE = 1024;

/** Returns the value for rax, or nothing. A call that can switch process returns nothing. */
type Body = (kernel: Kernel, process: Process, args: Address[]) => number | void;

export interface SystemCall {
  name: string;
  arity: number;
  openToUser: boolean;
  /** Whether the body returns a value, in which case its event has to wait for it. */
  answers: boolean;
  body: Body;
}

function refuse(kernel: Kernel, process: Process, message: Text): void {
  kernel.crash(process, { kind: 'misuse', message });
}

function withSemaphore(use: (kernel: Kernel, semaphore: Semaphore, process: Process) => void): Body {
  return (kernel, process, [id]) => {
    const semaphore = kernel.semaphores.find(id >>> 0);
    if (semaphore && kernel.semaphores.mayUse(semaphore.id, kernel.machine.cpu.user)) use(kernel, semaphore, process);
    else kernel.crash(process, { kind: 'bad-semaphore', id: id >>> 0 });
  };
}

const activateP: Body = (kernel, process, [entry, argument, rawPriority, rawLevel]) => {
  const priority = rawPriority >>> 0;
  const level = rawLevel >>> 0;
  if (priority === 0 || priority > process.priority) {
    return refuse(
      kernel,
      process,
      text(
        `activate_p was given priority ${priority}; it must be between 1 and the caller's own, ${process.priority}.`,
        `activate_p ha ricevuto la priorità ${priority}; deve essere tra 1 e quella del chiamante, ${process.priority}.`,
      ),
    );
  }
  if (level !== USER_LEVEL && (level !== 0 || kernel.machine.cpu.user)) {
    return refuse(
      kernel,
      process,
      text(
        `activate_p was given level ${level}, which this caller may not ask for.`,
        `activate_p ha ricevuto il livello ${level}, che questo chiamante non può chiedere.`,
      ),
    );
  }
  return kernel.spawn(level === USER_LEVEL ? 'user' : 'system', entry, argument, priority)?.id ?? FAILURE;
};

const activatePe: Body = (kernel, _process, [entry, argument, priority, , rawIrq]) => {
  const irq = rawIrq & 0xff;
  const handler = irq < IRQ_COUNT && !kernel.handlerOf(irq) ? kernel.spawn('external', entry, argument, priority >>> 0) : null;
  if (!handler) return FAILURE;
  handler.irq = irq;
  kernel.machine.interrupts.unmask(irq);
  return handler.id;
};

const wfi: Body = (kernel, process) => {
  if (process.role !== 'external') {
    return refuse(
      kernel,
      process,
      text(
        `${process.name} called wfi, but it is not an external process: no interrupt will ever wake it.`,
        `${process.name} ha chiamato wfi, ma non è un processo esterno: nessuna interruzione lo risveglierà.`,
      ),
    );
  }
  kernel.machine.interrupts.endOfInterrupt();
  kernel.scheduler.suspend(process, 'wfi');
};

const delay: Body = (kernel, process, [ticks]) => {
  if (ticks >>> 0 === 0) return;
  process.wakeTick = kernel.machine.state.ticks + (ticks >>> 0);
  kernel.scheduler.suspend(process, 'sleeping');
};

const doLog: Body = (kernel, process, [severity, address, length]) => {
  const line = kernel.readText(process, address, Math.min(length >>> 0, MAX_LOG_LINE));
  kernel.emit({ kind: 'log', level: LOG_LEVELS[severity >>> 0] ?? 'ERR', text: line });
};

const access: Body = ({ machine }, _process, [address, size, writeable, shared]) => {
  const isShared = (byte: Address): boolean => byte >= USER_BASE && byte < USER_PRIVATE_BASE;
  if ((shared & 0xff) !== 0 && !(isShared(address) && (size === 0 || isShared(address + size - 1)))) return 0;
  return Number(machine.paging.userMayAccess(address, size, (writeable & 0xff) !== 0));
};

const trasforma: Body = ({ machine }, process, [address]) => {
  const physical = machine.paging.physical(address, process.space);
  return physical === UNMAPPED ? 0 : physical;
};

const fillGate: Body = (kernel, process, [rawVector, routine, level]) => {
  const vector = rawVector >>> 0;
  if (kernel.platform.era !== 'v5' && (vector < 0x40 || vector > 0x4f)) {
    return refuse(
      kernel,
      process,
      text(
        `fill_gate was given type ${hex(vector)}; the I/O module's types are 0x40 to 0x4f.`,
        `fill_gate ha ricevuto il tipo ${hex(vector)}; i tipi del modulo I/O vanno da 0x40 a 0x4f.`,
      ),
    );
  }
  kernel.gates.fill(vector, routine, level >>> 0 === USER_LEVEL);
  return 1;
};

const getMemInfo: Body = (kernel, process) => {
  kernel.machine.cpu.set(RDX, process.id);
  return kernel.allocator.io.available;
};

const panic: Body = (kernel, process) =>
  refuse(
    kernel,
    process,
    text('The I/O module stopped the machine with a panic.', 'Il modulo I/O ha fermato la macchina con un panic.'),
  );

function action(name: string, arity: number, openToUser: boolean, body: Body): SystemCall {
  return { name, arity, openToUser, answers: false, body };
}

function query(name: string, arity: number, openToUser: boolean, body: Body): SystemCall {
  return { name, arity, openToUser, answers: true, body };
}

/** By the macro that holds the interrupt type, since the numbers change from era to era. */
export const SYSTEM_CALLS: Record<string, SystemCall> = {
  TIPO_A: query('activate_p', 4, true, activateP),
  TIPO_T: action('terminate_p', 0, true, (kernel, process) => kernel.terminate(process)),
  TIPO_SI: query('sem_ini', 1, true, (kernel, _process, [counter]) =>
    kernel.semaphores.create(counter | 0, kernel.machine.cpu.user),
  ),
  TIPO_W: action(
    'sem_wait',
    1,
    true,
    withSemaphore((kernel, semaphore, process) => kernel.semaphores.wait(semaphore, process)),
  ),
  TIPO_S: action(
    'sem_signal',
    1,
    true,
    withSemaphore((kernel, semaphore) => kernel.semaphores.signal(semaphore)),
  ),
  TIPO_D: action('delay', 1, true, delay),
  TIPO_L: action('do_log', 3, true, doLog),
  TIPO_GMI: query('getmeminfo', 0, true, getMemInfo),
  TIPO_AB: action('abort_p', 0, true, (kernel, process) => kernel.abort(process)),
  TIPO_APE: query('activate_pe', 5, false, activatePe),
  TIPO_WFI: action('wfi', 0, false, wfi),
  TIPO_FG: query('fill_gate', 3, false, fillGate),
  TIPO_TRA: query('trasforma', 1, false, trasforma),
  TIPO_ACC: query('access', 4, false, access),
  TIPO_P: action('panic', 0, false, panic),
  TIPO_IOP: action('io_panic', 0, false, panic),
  TIPO_PA: query('phys_alloc', 2, false, (kernel, process, [size, align]) =>
    kernel.allocator.allocate(process, size, align, false),
  ),
  TIPO_PD: action('phys_dealloc', 1, false, (kernel, _process, [address]) => kernel.allocator.free(address, false)),
  TIPO_GPID: query('get_pid', 0, true, (_kernel, process) => process.id),
  TIPO_ALIVE: query('alive', 1, true, (kernel, _process, [id]) => Number(kernel.scheduler.find(id >>> 0) !== null)),
};
