import { text, type Text } from '../common/text';

export interface HelpEntry {
  name: string;
  signature: string;
  doc: Text;
}

/** The name is the identifier in front of the parameters, or else the last one. */
export function help(signature: string, en: string, it: string): HelpEntry {
  const name = /(\w+)\s*(?:\(|\[|$)/.exec(signature)?.[1] ?? signature;
  return { name, signature, doc: text(en, it) };
}

function macro(signature: string, en: string, it: string): HelpEntry {
  return { name: signature.split(' ')[0], signature, doc: text(en, it) };
}

function portHelp(suffix: string, type: string, bytes: number): HelpEntry[] {
  return [
    help(
      `${type} input${suffix}(ioaddr port)`,
      `Reads a ${bytes}-byte register. The v5 form, input${suffix}(port, variable), works too.`,
      `Legge un registro da ${bytes} byte. Vale anche la forma v5, input${suffix}(porta, variabile).`,
    ),
    help(
      `void output${suffix}(${type} value, ioaddr port)`,
      `Writes a ${bytes}-byte register. The value comes first.`,
      `Scrive in un registro da ${bytes} byte. Prima il valore, poi la porta.`,
    ),
  ];
}

export const kernelHelp: HelpEntry[] = [
  ...portHelp('b', 'natb', 1),
  ...portHelp('w', 'natw', 2),
  ...portHelp('l', 'natl', 4),
  help(
    'natl sem_ini(int tokens)',
    'Creates a semaphore and returns its id, or 0xFFFFFFFF.',
    'Crea un semaforo e ne restituisce l’identificatore, oppure 0xFFFFFFFF.',
  ),
  help(
    'void sem_wait(natl semaphore)',
    'Takes a token, blocking until there is one.',
    'Prende un gettone, bloccandosi finché non ce n’è uno.',
  ),
  help(
    'void sem_signal(natl semaphore)',
    'Adds a token. A waiter of higher priority runs at once.',
    'Aggiunge un gettone. Un processo in attesa a priorità più alta va subito in esecuzione.',
  ),
  help(
    'void wfi()',
    'Ends the handling of this interrupt (EOI) and waits for the next. For external processes only.',
    'Conclude la gestione di questa interruzione (EOI) e attende la prossima. Solo per i processi esterni.',
  ),
  help(
    'void delay(natl ticks)',
    'Sleeps for that many ticks of 50 ms.',
    'Sospende il processo per quel numero di intervalli da 50 ms.',
  ),
  help(
    'void abort_p()',
    'Destroys the running process. No semaphore is released.',
    'Distrugge il processo in esecuzione. Nessun semaforo viene rilasciato.',
  ),
  help('void terminate_p()', 'Ends the running process.', 'Termina il processo in esecuzione.'),
  help(
    'paddr trasforma(void* address)',
    'The physical address, in the running process, of that one byte; 0 if it is not mapped.',
    'L’indirizzo fisico, nel processo in esecuzione, di quel singolo byte; 0 se non è mappato.',
  ),
  help(
    'bool access(const void* start, natq size, bool writeable, bool shared = true)',
    'Whether user level may read, or write, the whole range. With shared, a stack buffer is refused.',
    'Dice se da livello utente si può leggere, o scrivere, tutto l’intervallo. Con shared, un buffer sulla pila viene rifiutato.',
  ),
  help(
    'natl activate_p(void body(natq), natq argument, natl priority, natl level)',
    'Creates a process, of no higher priority than the caller.',
    'Crea un processo, a priorità non più alta di quella del chiamante.',
  ),
  help(
    'natl activate_pe(void body(natq), natq argument, natl priority, natl level, natb irq)',
    'Creates the external process of an IRQ. It first runs at the first interrupt.',
    'Crea il processo esterno di un IRQ. Parte alla prima interruzione.',
  ),
  help(
    'void* mem_alloc(natl size)',
    'Allocates from the I/O heap; null if there is no room. The block may cross a page boundary.',
    'Alloca dallo heap di I/O; null se non c’è spazio. Il blocco può attraversare un confine di pagina.',
  ),
  help('void mem_free(void* block)', 'Frees a block from mem_alloc.', 'Libera un blocco ottenuto da mem_alloc.'),
  help(
    'void* mem_alloc_aligned(natl size, natl alignment)',
    'Allocates at a multiple of the alignment; null if there is no room.',
    'Alloca a un multiplo dell’allineamento; null se non c’è spazio.',
  ),
  help(
    'void mem_free_aligned(void* block)',
    'Frees a block from mem_alloc_aligned.',
    'Libera un blocco ottenuto da mem_alloc_aligned.',
  ),
  help(
    'enum class align_val_t',
    'new (align_val_t{N}) T allocates at a multiple of N. Free it with delete.',
    'new (align_val_t{N}) T alloca a un multiplo di N. Si libera con delete.',
  ),
  help('void* memcpy(void* to, const void* from, size_t size)', 'Copies bytes.', 'Copia dei byte.'),
  help('void* memset(void* to, int byte, size_t size)', 'Fills memory with one byte.', 'Riempie la memoria con un byte.'),
  help(
    'void flog(log_sev severity, const char* format, ...)',
    'Writes a line to the kernel log: LOG_DEBUG, LOG_INFO, LOG_WARN or LOG_ERR.',
    'Scrive una riga nel log del nucleo: LOG_DEBUG, LOG_INFO, LOG_WARN o LOG_ERR.',
  ),
  help(
    'To* ptr_cast(From value)',
    'Turns a number into a pointer: ptr_cast<T>(n).',
    'Trasforma un numero in un puntatore: ptr_cast<T>(n).',
  ),
  help(
    'bool pci_find_dev(natb& bus, natb& dev, natb& fun, natw first_id, natw second_id)',
    'Finds the next device with those IDs, from the given position on.',
    'Cerca la prossima periferica con quegli ID, a partire dalla posizione data.',
  ),
  help(
    'natl pci_read_confl(natb bus, natb dev, natb fun, natb offset)',
    'Reads configuration space: BAR0 is at 0x10, the IRQ at 0x3c.',
    'Legge lo spazio di configurazione: BAR0 è a 0x10, l’IRQ a 0x3c.',
  ),
  help('#define DIM_PAGINA', 'The size of a page: 4096 bytes.', 'La dimensione di una pagina: 4096 byte.'),
  macro(
    'fill_io_gate type routine',
    'Opens a gate of that type to user level.',
    'Carica un gate di quel tipo, accessibile da livello utente.',
  ),
  macro(
    'cavallo_di_troia pointer',
    'Aborts the caller unless the operand points into its own memory.',
    'Abortisce il chiamante se l’operando non punta alla sua memoria.',
  ),
  macro(
    'cavallo_di_troia2 base length',
    'Aborts the caller if the range wraps round or leaves its memory.',
    'Abortisce il chiamante se l’intervallo fa il giro o esce dalla sua memoria.',
  ),
];
