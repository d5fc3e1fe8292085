import type { Happening, HappeningOf } from '../../core/common/events';
import type { Language } from '../../core/common/text';
import { hex, NO_PROCESS } from '../common/format';

/** Counts and lengths read best in decimal, addresses in hexadecimal. */
function value(number: number): string {
  return number >= 0 && number < 0x10000 ? String(number) : hex(Math.trunc(number));
}

/** One line that says what happened. */
export function describe(what: Happening, language: Language): string {
  const t = (en: string, it: string): string => (language === 'it' ? it : en);

  function semaphore({ action, id, counter, other, name }: HappeningOf<'semaphore'>): string {
    if (action === 'create') return `sem_ini(${counter}) → ${id}`;
    if (action === 'block') return `sem_wait(${name ?? id}) ${t('blocks', 'si blocca')}`;
    const woken = other === null ? '' : `, ${t('wakes process', 'risveglia il processo')} ${other}`;
    return `sem_${action}(${name ?? id}), ${t('counter', 'contatore')} ${counter}${woken}`;
  }

  switch (what.kind) {
    case 'process': {
      const who = `${t('Process', 'Il processo')} ${what.process}`;
      if (what.action === 'start')
        return `${who} (${what.name}) ${t('is created, priority', 'viene creato, priorità')} ${what.priority}`;
      return `${who} ${what.action === 'end' ? t('ends', 'termina') : t('is aborted', 'viene abortito')}`;
    }
    case 'switch':
      if (what.to === NO_PROCESS) return t('The processor goes idle', 'Il processore resta inattivo');
      return t(`Process ${what.to} runs`, `Va in esecuzione il processo ${what.to}`);
    case 'syscall':
      return `${what.name}(${what.args.map(value).join(', ')})${what.result === null ? '' : ` → ${value(what.result)}`}`;
    case 'call':
      return `${t('Calls', 'Chiama')} ${what.name}(${what.args.map(value).join(', ')})`;
    case 'return':
      return `${what.name} ${t('returns', 'restituisce')} ${value(what.result)}`;
    case 'semaphore':
      return semaphore(what);
    case 'alloc':
      if (what.address === 0) return t(`Allocating ${what.size} bytes fails`, `L'allocazione di ${what.size} byte fallisce`);
      return `${t(`Allocates ${what.size} bytes at`, `Alloca ${what.size} byte a`)} ${hex(what.address)}`;
    case 'free':
      return `${t(`Frees ${what.size} bytes at`, `Libera ${what.size} byte a`)} ${hex(what.address)}`;
    case 'port':
    case 'pci': {
      const port =
        what.kind === 'port' ? (what.register ?? `${t('port', 'porta')} ${hex(what.port)}`) : `PCI[${hex(what.offset)}]`;
      return `${what.write ? t('Writes', 'Scrive') : t('Reads', 'Legge')} ${port} = ${what.kind === 'pci' ? hex(what.value) : value(what.value)}`;
    }
    case 'dma':
      return `DMA: ${what.write ? t('writes', 'scrive') : t('reads', 'legge')} ${what.length} ${t('bytes at', 'byte a')} ${hex(what.address)}`;
    case 'interrupt': {
      const actions = {
        raise: t('requested', 'richiesta'),
        lower: t('acknowledged', 'ha avuto risposta'),
        deliver: t('taken', 'accettata'),
      };
      return `${t('Interrupt', 'Interruzione')} ${what.irq} ${actions[what.action]}`;
    }
    case 'eoi':
      return `End Of Interrupt ${what.irq}`;
    case 'tick':
      return `${t('Timer tick', 'Tick del timer')}${what.woken.length > 0 ? `, ${t('wakes', 'risveglia')} ${what.woken.join(', ')}` : ''}`;
    case 'ring': {
      const marks = what.marks.map(({ name, actual }) => `${name === 'buffers' ? t(name, 'buffer') : name} ${actual}`).join(', ');
      const subject =
        what.shape === 'ring' ? t('Ring changes', 'La coda cambia') : t('Transfer changes', 'Il trasferimento cambia');
      return `${subject}${what.differs ? t(' and differs', ' e non coincide') : ''}${marks && `: ${marks}`}`;
    }
    case 'packet':
      return `${what.bytes.length / 2} ${what.direction === 'out' ? t('bytes sent', 'byte spediti') : t('bytes received', 'byte ricevuti')} (slot ${what.slot})`;
    case 'log':
      return `${what.level} ${what.text}`;
    case 'console':
      return `Console: ${what.text}`;
    case 'scenario':
      return `Scenario: ${what.action} ${what.value}`;
    case 'finding':
      return `${what.severity === 'error' ? t('Error', 'Errore') : t('Warning', 'Avviso')}: ${what.code}`;
  }
}
