import { text, type Text } from '../common/text';
import { FILE_REFUSAL } from './assembly';
import type { DefinedSymbol } from './elf-file';

/** Characters that a PDF or a word processor puts in place of plain ones. */
const PASTED: [RegExp, Text, Text][] = [
  [/[\u201c-\u201f\u2033«»]/, text('a curly quote', 'una virgoletta curva'), text('a straight "', 'una " dritta')],
  [/[\u2018-\u201b\u2032´]/, text('a curly apostrophe', 'un apostrofo curvo'), text("a straight '", "un ' dritto")],
  [
    /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/,
    text('a non-breaking space', 'uno spazio unificatore'),
    text('a plain space', 'uno spazio normale'),
  ],
  [
    /[\u00ad\u200b\u200e\u200f\u2060\ufeff]/,
    text('an invisible character', 'un carattere invisibile'),
    text('nothing', 'niente'),
  ],
  [/[\u2010-\u2015\u2212]/, text('a typographic dash', 'un trattino tipografico'), text('a plain -', 'un - normale')],
  [/[\ufb00-\ufb04]/, text('a ligature', 'una legatura'), text('separate letters', 'lettere separate')],
  [
    /[\u2217\u02c6\u02dc\u223c\u2026]/,
    text('a typographic sign', 'un segno tipografico'),
    text('a plain *, ^, ~ or ...', 'un normale *, ^, ~ o ...'),
  ],
];

const FLOATING_POINT = text(
  'Floating point is not available here: the kernel does not save its registers. Use integers.',
  'Qui non si può usare la virgola mobile: il nucleo non ne salva i registri. Usa numeri interi.',
);

const BY_MESSAGE: [RegExp, Text][] = [
  [/SSE (register|disabled)|x87|requires.*'(long double|double|float)'/, FLOATING_POINT],
  [
    /file not found/,
    text(
      'Only the files of this workspace and the headers of the kernel can be included. There is no standard library.',
      "Si possono includere solo i file di questa cartella di lavoro e gli header del nucleo. Non c'è la libreria standard.",
    ),
  ],
  [
    new RegExp(FILE_REFUSAL),
    text(
      '.include and .incbin work only in an assembly file, alone on their line, with the quoted name of a file of this workspace.',
      '.include e .incbin funzionano solo in un file assembler, da soli sulla riga, con il nome tra virgolette di un file di questa cartella.',
    ),
  ],
  [
    /non-void (function|lambda) does not return/,
    text(
      'Without a return, the caller gets whatever happens to be in %rax. End every path with one.',
      'Senza un return, il chiamante riceve quello che capita in %rax. Termina ogni percorso con un return.',
    ),
  ],
  [
    /undeclared identifier 'estern_/,
    text(
      'The body of the external process is yours to write. Define it above this line, between the SOLUZIONE markers.',
      'Il corpo del processo esterno devi scriverlo tu. Definiscilo prima di questa riga, tra i marcatori SOLUZIONE.',
    ),
  ],
  [
    /unknown type name 'des_(ce|net)'/,
    text(
      'This structure is yours to write. Define it above this line, between the SOLUZIONE markers.',
      'Questa struttura devi scriverla tu. Definiscila prima di questa riga, tra i marcatori SOLUZIONE.',
    ),
  ],
  [
    /cannot jump from (this goto|switch) statement/,
    text(
      'A jump cannot skip an initialised variable. Declare it before the jump, or put it in a block of its own.',
      'Un salto non può scavalcare una variabile inizializzata. Dichiarala prima del salto, o mettila in un blocco a sé.',
    ),
  ],
  [
    /variable-sized object may not be initialized/,
    text(
      'g++ accepts an initialiser on an array of variable length, clang does not. Fill the array after declaring it.',
      "g++ accetta un inizializzatore per un array di lunghezza variabile, clang no. Riempi l'array dopo averlo dichiarato.",
    ),
  ],
  [
    /arithmetic on (a pointer|pointers) to void/,
    text(
      'g++ counts bytes on a void* or an addr, clang refuses to. Cast it to char* first; g++ takes that too.',
      'g++ fa i conti in byte su un void* o un addr, clang si rifiuta. Convertilo prima in char*: va bene anche per g++.',
    ),
  ],
  [
    /cast from pointer to smaller type/,
    text(
      'A pointer has 64 bits. The device needs the physical address that trasforma() gives; to narrow on purpose, cast to natq first.',
      "Un puntatore ha 64 bit. Al dispositivo serve l'indirizzo fisico dato da trasforma(); per troncare apposta, converti prima a natq.",
    ),
  ],
  [
    /different language linkage/,
    text(
      'One declaration of this name has extern "C" and an earlier one does not. Give it to both.',
      'Una dichiarazione di questo nome ha extern "C" e una precedente no. Mettilo in entrambe.',
    ),
  ],
];

function codeOf(line: string): string {
  return line.replace(/"(?:[^"\\]|\\.)*"|\/\/.*|\/\*.*?\*\/|#\s.*/g, (part) => (part.startsWith('"') ? '""' : ''));
}

function pastedAdvice(line: string): Text | null {
  const code = codeOf(line);
  for (const [pattern, what, fix] of PASTED) {
    const character = pattern.exec(code)?.[0];
    if (character === undefined) continue;
    const point = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
    return text(
      `This line holds ${what.en} (${point}), as code pasted from a PDF often does. Replace it with ${fix.en}.`,
      `Questa riga contiene ${what.it} (${point}), come capita al codice incollato da un PDF. Al suo posto metti ${fix.it}.`,
    );
  }
  return null;
}

function assemblerAdvice(message: string, line: string): Text | null {
  const code = codeOf(line).replace(/^\s*([\w.$]+:\s*)?/, '');
  const choices = /ambiguous instructions require an explicit suffix \(could be '(\w+)b'|\(could be '(\w+)[wl]'/.exec(message);
  const extension = /^mov([zs])x?\s+[^%\s]/i.exec(code)?.[1].toLowerCase();
  const [mnemonic = ''] = /^\w+/.exec(code) ?? [];
  if (/^(jmp|call)q?\s+%/i.test(code)) {
    return text(
      `A jump through a register takes a star. gas adds it, clang does not: write ${mnemonic} *%reg.`,
      `Un salto tramite registro vuole un asterisco. gas lo aggiunge, clang no: scrivi ${mnemonic} *%reg.`,
    );
  }
  if (/invalid instruction mnemonic/.test(message) && /_/.test(mnemonic) && mnemonic !== mnemonic.toLowerCase()) {
    return text(
      `gas ignores the case of a macro's name, clang does not. Spell it as in its definition, such as ${mnemonic.toLowerCase()}.`,
      `gas non distingue le maiuscole nel nome di una macro, clang sì. Scrivilo come nella definizione, per esempio ${mnemonic.toLowerCase()}.`,
    );
  }
  if (/^movsxd$/i.test(mnemonic))
    return text('clang spells this instruction movslq.', 'Per clang questa istruzione si chiama movslq.');
  if (/^\.(end)?func\b/i.test(code)) {
    return text(
      'clang lacks this directive, and nothing needs it: remove it.',
      'clang non ha questa direttiva, che qui non serve: toglila.',
    );
  }
  if (choices) {
    const name = choices[1] ?? choices[2];
    return text(
      `No operand tells the size. gas guesses 32 bits, clang does not: write ${name}l, or ${name}b, ${name}w, ${name}q for 8, 16, 64 bits.`,
      `Nessun operando indica la dimensione. gas sceglie 32 bit, clang no: scrivi ${name}l, o ${name}b, ${name}w, ${name}q per 8, 16, 64 bit.`,
    );
  }
  if (extension) {
    return text(
      `The memory operand has no size. gas guesses 8 bits, clang does not: give both sizes, as in mov${extension}bl or mov${extension}wq.`,
      `L'operando in memoria non ha dimensione. gas sceglie 8 bit, clang no: indica entrambe, come in mov${extension}bl o mov${extension}wq.`,
    );
  }
  if (/^\w+\s+%\w+\s+-/.test(code)) {
    return text(
      'clang joins two macro arguments when the second starts with a minus. Put a comma between them.',
      'clang unisce due argomenti di una macro quando il secondo inizia con un meno. Separali con una virgola.',
    );
  }
  return null;
}

/** The cause and the fix of a compiler or assembler message, where the message names neither. */
export function compilerAdvice(message: string, line: string): Text | null {
  const start = line.slice(0, 1000);
  return pastedAdvice(start) ?? BY_MESSAGE.find(([pattern]) => pattern.test(message))?.[1] ?? assemblerAdvice(message, start);
}

/** `symbol` is as the linker prints it, `name` its identifier, and `namesake` a definition with that identifier. */
export function undefinedAdvice(symbol: string, name: string, namesake: DefinedSymbol | null): Text {
  if (/^__\w+[sdxt]f\w{0,3}$/.test(symbol)) return FLOATING_POINT;
  const wantsCpp = symbol.includes('(');
  if (namesake?.name.startsWith('_Z') && wantsCpp) {
    return text(
      `${name} is defined, but with other parameters or as static. Make the declaration and the definition agree.`,
      `${name} è definita, ma con altri parametri o come static. Fai coincidere dichiarazione e definizione.`,
    );
  }
  if (namesake?.name.startsWith('_Z')) {
    return text(
      `${name} is defined in C++ under a mangled name, which assembly does not see. Define it with extern "C", and not as static.`,
      `${name} è definita in C++ con un nome decorato, che l'assembler non vede. Definiscila con extern "C", e non come static.`,
    );
  }
  if (namesake && wantsCpp) {
    return text(
      `${name} is defined under its plain name, but C++ looks for a mangled one. Declare it with extern "C".`,
      `${name} è definita con il nome semplice, ma il C++ ne cerca uno decorato. Dichiarala con extern "C".`,
    );
  }
  if (namesake) {
    return text(
      `${name} is visible only in its own file. Add .global ${name} there.`,
      `${name} è visibile solo nel suo file. Aggiungi lì .global ${name}.`,
    );
  }
  const shown = name || symbol.slice(0, 100);
  return text(
    `${shown} is used but defined nowhere. Write it, or check its spelling.`,
    `${shown} viene usato ma non è definito da nessuna parte. Scrivilo, o controlla come è scritto.`,
  );
}

export function duplicateAdvice(name: string): Text {
  return text(
    `${name} is defined in two files. Remove or rename one.`,
    `${name} è definito in due file. Togline o rinominane uno.`,
  );
}

export function absoluteAddressAdvice(message: string): Text | null {
  if (!/R_X86_64_32S? out of range/.test(message)) return null;
  return text(
    'The module is linked above 4 GiB, so its addresses do not fit in 32 bits. Write name(%rip), or use movabs.',
    'Il modulo è collegato oltre i 4 GiB, quindi i suoi indirizzi non stanno in 32 bit. Scrivi nome(%rip), o usa movabs.',
  );
}
