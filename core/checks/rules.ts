import type { FindingCode } from '../common/findings';
import { text, type Text } from '../common/text';

/** For each code, the rule that was broken and a nudge that does not give the solution away. */
export const RULES: Record<FindingCode, { rule: Text; hint: Text }> = {
  'ring-mismatch': {
    rule: text(
      'What the device is given must be exactly what the calls asked for, complete before the device may look at it.',
      'Ciò che si affida alla periferica deve essere esattamente ciò che le chiamate hanno chiesto, ed essere completo prima che la periferica possa guardarlo.',
    ),
    hint: text(
      'Compare the two sides field by field, and reread what each field must count.',
      'Confronta i due lati campo per campo, e rileggi cosa deve contare ciascun campo.',
    ),
  },
  'wire-mismatch': {
    rule: text(
      'The data must get from one end to the other whole, once and in order.',
      "I dati devono arrivare da un capo all'altro interi, una sola volta e in ordine.",
    ),
    hint: text(
      'Find the first byte that differs, and ask who last wrote it.',
      "Trova il primo byte diverso e chiediti chi l'ha scritto per ultimo.",
    ),
  },
  'ring-overrun': {
    rule: text(
      'HEAD equal to TAIL means an empty ring, so one slot always stays unused; and a slot can be used again only once the driver is done with it.',
      'HEAD uguale a TAIL significa coda vuota, quindi una posizione resta sempre inutilizzata; e una posizione si può riusare solo quando il driver ha finito di usarla.',
    ),
    hint: text(
      'What do you compare TAIL with before moving it, and can either value be out of date by then?',
      'Con cosa confronti TAIL prima di spostarlo? Uno dei due valori può essere ormai superato?',
    ),
  },
  'bad-tail': {
    rule: text('TAIL holds the number of a slot.', 'TAIL contiene il numero di una posizione della coda.'),
    hint: text('Which slot comes after the last one?', "Quale posizione viene dopo l'ultima?"),
  },
  'bad-dma-address': {
    rule: text(
      'A bus master bypasses the MMU: it needs the physical address of memory that stays valid for as long as it works.',
      'Un bus master non passa dalla MMU: gli serve l’indirizzo fisico di memoria che resti valida per tutto il tempo in cui lavora.',
    ),
    hint: text(
      'Is this the address that the processor uses, or the one that the bus sees? Whose memory is it?',
      "È l'indirizzo che usa il processore, o quello che vede il bus? Di chi è quella memoria?",
    ),
  },
  'dma-crosses-page': {
    rule: text(
      'Pages that are neighbours in virtual memory need not be neighbours in RAM, and the device only counts upwards.',
      'Pagine vicine in memoria virtuale possono non esserlo in RAM, e la periferica sa solo contare in avanti.',
    ),
    hint: text(
      'Where in its page may this buffer start, and where does it then end?',
      'In che punto della pagina può iniziare questo buffer, e dove finisce in quel caso?',
    ),
  },
  'descriptor-in-flight': {
    rule: text(
      'Once a descriptor is handed over, the device may use it at any instant, until it says that it has finished.',
      'Una volta ceduto un descrittore, la periferica può usarlo in qualsiasi istante, finché non segnala di aver finito.',
    ),
    hint: text(
      'Look at the order of your writes, and at who else can run between choosing a slot and handing it over.',
      "Guarda l'ordine delle scritture, e chi altro può andare in esecuzione tra la scelta di una posizione e la sua cessione.",
    ),
  },
  'buffer-in-flight': {
    rule: text(
      'A buffer belongs to the device from the moment it is handed over until the device has finished with it.',
      'Un buffer appartiene alla periferica dal momento in cui le viene ceduto fino a quando ha finito di usarlo.',
    ),
    hint: text(
      'How does the driver learn that the device has finished with exactly this buffer?',
      'Come fa il driver a sapere che la periferica ha finito proprio con questo buffer?',
    ),
  },
  leak: {
    rule: text(
      'Every block allocated for a call must be freed once it is no longer needed.',
      'Ogni blocco allocato per una chiamata va liberato quando non serve più.',
    ),
    hint: text(
      'Follow the block along every way out, the failing ones too; and remember that one interrupt can stand for several slots.',
      "Segui il blocco lungo ogni via d'uscita, anche quelle di errore; e ricorda che un'interruzione può valere per più posizioni.",
    ),
  },
  'double-free': {
    rule: text(
      'A block is freed once, through the pointer that its allocation returned and with the matching function.',
      "Un blocco si libera una volta sola, con il puntatore restituito dall'allocazione e con la funzione corrispondente.",
    ),
    hint: text(
      'Where does this pointer come from, and what keeps the driver from coming back to it?',
      'Da dove viene questo puntatore, e cosa impedisce al driver di tornarci sopra?',
    ),
  },
  'use-after-free': {
    rule: text(
      'A freed block may be handed to someone else at once.',
      'Un blocco liberato può essere dato subito a qualcun altro.',
    ),
    hint: text(
      'Who can run between the two lines shown, and who owns the block by then?',
      'Chi può andare in esecuzione tra le due righe indicate, e di chi è il blocco a quel punto?',
    ),
  },
  'heap-overflow': {
    rule: text(
      'Every access must stay within the size that was asked for.',
      'Ogni accesso deve restare entro la dimensione richiesta.',
    ),
    hint: text(
      'Compare the size allocated with the largest length or index that can get this far.',
      "Confronta la dimensione allocata con la lunghezza o l'indice più grande che può arrivare fin qui.",
    ),
  },
  'wrong-result': {
    rule: text(
      'The statement says when a primitive succeeds, fails or aborts its caller, and what it gives back.',
      'Il testo dice quando una primitiva ha successo, fallisce o abortisce il chiamante, e cosa restituisce.',
    ),
    hint: text(
      'List the cases in the statement, and find which of your tests sent this call the wrong way.',
      'Elenca i casi del testo, e cerca quale dei tuoi controlli ha mandato questa chiamata dalla parte sbagliata.',
    ),
  },
  'blocked-call': {
    rule: text(
      'This primitive returns without waiting for the device, however slow the device is.',
      'Questa primitiva ritorna senza attendere la periferica, per quanto lenta sia.',
    ),
    hint: text(
      'What does the statement say should happen in the case that you are waiting out?',
      'Cosa prescrive il testo nel caso in cui tu ti metti ad aspettare?',
    ),
  },
  'unchecked-pointer': {
    rule: text(
      'A primitive runs at system level, so it must make sure that its caller could itself use all the memory that it names.',
      'Una primitiva gira a livello sistema, quindi deve accertarsi che il chiamante possa usare da sé tutta la memoria che le indica.',
    ),
    hint: text(
      'Think of the Trojan horse: check every pointer, over its whole length, before the first use.',
      'Pensa al cavallo di Troia: controlla ogni puntatore, per tutta la sua lunghezza, prima di usarlo.',
    ),
  },
  deadlock: {
    rule: text(
      'Every wait needs someone who can still signal; a lock is released on every way out.',
      "Ogni attesa ha bisogno di qualcuno che possa ancora segnalare; un lock va rilasciato su ogni via d'uscita.",
    ),
    hint: text(
      'Pair each sem_wait with its sem_signal, path by path.',
      'Abbina ogni sem_wait alla sua sem_signal, percorso per percorso.',
    ),
  },
  runaway: {
    rule: text(
      'A loop must be able to end; and while a process spins, no process of lower priority runs.',
      'Un ciclo deve poter finire; e mentre un processo gira a vuoto, nessun processo a priorità più bassa va in esecuzione.',
    ),
    hint: text(
      'What would have to change for this loop to end, and who could change it?',
      'Cosa dovrebbe cambiare perché questo ciclo finisca, e chi potrebbe cambiarlo?',
    ),
  },
  'bad-semaphore': {
    rule: text(
      'A semaphore is named by the id that sem_ini returned.',
      "Un semaforo si indica con l'identificatore restituito da sem_ini.",
    ),
    hint: text('Where is this variable given its value?', 'Dove viene dato un valore a questa variabile?'),
  },
  'unacknowledged-interrupt': {
    rule: text(
      'The device sends no new request until the driver has answered the last one.',
      "La periferica non invia nuove richieste finché il driver non ha risposto all'ultima.",
    ),
    hint: text(
      'The datasheet says which access is the answer. An external process first runs when the first request has already come.',
      'La scheda tecnica dice quale accesso fa da risposta. Un processo esterno parte quando la prima richiesta è già arrivata.',
    ),
  },
  'handler-returned': {
    rule: text(
      'An external process serves every interrupt of its device, so it never ends.',
      'Un processo esterno serve tutte le interruzioni della sua periferica, quindi non termina mai.',
    ),
    hint: text('Where does execution go on when wfi comes back?', "Da dove riprende l'esecuzione quando wfi ritorna?"),
  },
  'missing-gate': {
    rule: text(
      'A primitive is reached through a gate of the IDT, which the I/O module fills when it starts.',
      "A una primitiva si arriva tramite un gate della IDT, che il modulo I/O carica all'avvio.",
    ),
    hint: text(
      'In io.s, the gate needs an interrupt type and a stub to lead to.',
      'In io.s, al gate servono un tipo di interruzione e uno stub a cui portare.',
    ),
  },
  'bad-return': {
    rule: text(
      'A stub is entered by int. It must leave the stack and the preserved registers as it found them, and undo what int did.',
      'In uno stub si entra con int. Deve lasciare la pila e i registri da preservare come li ha trovati, e disfare ciò che ha fatto int.',
    ),
    hint: text(
      'Count what is on the stack at the last instruction, and who put it there.',
      "Conta cosa c'è in pila all'ultima istruzione, e chi ce l'ha messo.",
    ),
  },
  'page-fault': {
    rule: text(
      'A pointer must lead to memory that exists, and is yours, in the running process.',
      'Un puntatore deve portare a memoria che esiste, ed è tua, nel processo in esecuzione.',
    ),
    hint: text(
      'Where does this pointer come from? Can that step fail, or give an address of another kind?',
      'Da dove viene questo puntatore? Quel passo può fallire, o dare un indirizzo di un altro tipo?',
    ),
  },
  'stack-overflow': {
    rule: text(
      'Primitives and external processes have 4 KiB of stack; user code has 64 KiB.',
      'Primitive e processi esterni hanno 4 KiB di pila; il codice utente ne ha 64.',
    ),
    hint: text('Look for a large local variable, or a recursion.', 'Cerca una variabile locale grande, o una ricorsione.'),
  },
  'cpu-exception': {
    rule: text(
      'The kernel destroys a process that raises an exception or breaks the rules of a system call.',
      "Il nucleo distrugge un processo che solleva un'eccezione o viola le regole di una chiamata di sistema.",
    ),
    hint: text(
      'Step back from this line and look at the values that it was given.',
      'Torna indietro da questa riga e guarda i valori che ha ricevuto.',
    ),
  },
  'bad-port-access': {
    rule: text(
      'Each register has its own port, width and direction.',
      'Ogni registro ha la sua porta, la sua larghezza e il suo verso.',
    ),
    hint: text(
      'Check the access against the datasheet, and the order of the arguments against libce.h.',
      "Confronta l'accesso con la scheda tecnica, e l'ordine degli argomenti con libce.h.",
    ),
  },
  'unsupported-instruction': {
    rule: text(
      'CE Lab runs the integer instructions of x86-64. The course’s kernel does not save SSE or x87 registers either.',
      'CE Lab esegue le istruzioni intere di x86-64. Nemmeno il nucleo del corso salva i registri SSE o x87.',
    ),
    hint: text('A driver needs only the general registers.', 'A un driver bastano i registri generali.'),
  },
};
