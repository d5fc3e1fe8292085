import fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { Era } from '../../common/program';

/** A miniature of the 2018-06-13 exam in each era's layout and dialect. */

const VECTORS: Record<Era, string> = {
  v5: 'A 0x42, T 0x43, SI 0x44, W 0x45, S 0x46, D 0x49, APE 0x52, WFI 0x53, FG 0x54, AB 0x56, L 0x57, TRA 0x58',
  v6: 'A 0x20, T 0x21, SI 0x22, W 0x23, S 0x24, D 0x25, L 0x26, APE 0x30, WFI 0x31, FG 0x32, AB 0x33, TRA 0x35, ACC 0x36',
  v8: 'A 0x20, T 0x21, SI 0x22, W 0x23, S 0x24, D 0x25, L 0x26, AB 0x28, APE 0x30, WFI 0x31, TRA 0x32, ACC 0x33, FG 0x34',
};
const CALLS = {
  A: 'activate_p',
  T: 'terminate_p',
  SI: 'sem_ini',
  W: 'sem_wait',
  S: 'sem_signal',
  D: 'delay',
  L: 'do_log',
  AB: 'abort_p',
  APE: 'activate_pe',
  WFI: 'wfi',
  FG: 'fill_gate',
  TRA: 'trasforma',
  ACC: 'access',
};

const stub = (name: string, type: string) => `.global ${name}\n${name}: int $${type}\n  ret\n`;
const hole = (content: string) => `// ( SOLUZIONE 2018-06-13\n${content}\n//   SOLUZIONE 2018-06-13 )`;

function constants(era: Era) {
  const [send, console, disk] = era === 'v5' ? ['0x7c', '0x77', '0x62'] : ['0x4c', '0x45', '0x40'];
  return `${VECTORS[era]
    .split(', ')
    .map((item) => `#define TIPO_${item}`)
    .join('\n')}
#define IO_TIPO_WCON ${console}
#define IO_TIPO_HDR ${disk}
#define IO_TIPO_RCON ${era === 'v5' ? '0x76' : '0x44'}
// ( ESAME 2018-06-13
#define IO_TIPO_SEND ${send}
//   ESAME 2018-06-13 )
${era === 'v8' ? '' : '#define LIV_UTENTE 3\n#define LIV_SISTEMA 0'}
`;
}

function stubs(era: Era) {
  return Object.entries(CALLS)
    .filter(([type]) => era !== 'v5' || type !== 'ACC')
    .map(([type, name]) => stub(name, `TIPO_${type}`))
    .join('');
}

const declarations = (era: Era) => `#include <costanti.h>
#include <libce.h>
typedef ${era === 'v5' ? 'int' : 'natq'} word;
extern "C" {
natl activate_p(void f(word), word a, natl prio, natl liv);
void terminate_p();
void abort_p();
natl sem_ini(int);
void sem_wait(natl);
void sem_signal(natl);
void delay(natl);
void writeconsole(const char*);
void readhd_n();
bool send(natl dst, const char* text, natl len);
}
`;

const DIALECT = {
  v5: {
    helpers: `natl in(ioaddr port) { natl value; inputl(port, value); return value; }
void console_init() { natb status; do inputb(0x64, status); while (status & 2); *(natw*)0xb8000 = ' '; outputb(0, 0x3f9); }`,
    pci: 'pci_',
    take: 'alloca',
    give: 'dealloca',
    priority: '1000',
    entry: 'cmain(int ready)',
    ready: 'sem_signal(ready);',
    start: 'jmp cmain',
  },
  v6: {
    helpers: `natl in(ioaddr port) { return inputl(port); }
void console_init() { natb b, d, f; disable_intr_kbd(); drain_kbd(); clear_screen(7); if (!bm_find(b, d, f)) abort_p(); }`,
    pci: 'pci_',
    take: 'alloca',
    give: 'dealloca',
    priority: '1024 + 0x70',
    entry: 'main(int ready)',
    ready: 'sem_signal(ready);',
    start: 'call ctors\n  jmp main',
  },
  v8: {
    helpers: `natl in(ioaddr port) { return inputl(port); }
void console_init() { natb b, d, f; kbd::disable_intr(); kbd::drain(); vid::clear(7); if (!bm::find(b, d, f)) abort_p(); }`,
    pci: 'pci::',
    take: 'alloc',
    give: 'dealloc',
    priority: '1024 + 0x70',
    entry: 'main_io(natq ready)',
    ready: '*ptr_cast<int>(ready) = 1;',
    start: 'push %rdi\n  call ctors\n  pop %rdi\n  jmp main_io',
  },
};

const driver = (era: Era) => `extern "C" bool c_send(natl dst, const char* text, natl len)
{
  if (${era === 'v5' ? '(long)text >= 0 || (natq)text + len < (natq)text' : '!access(text, len, false, false)'}) abort_p();
  if (len > MAX_PAYLOAD) return false;
  char* block = (char*)mem_alloc(2 * 1024);
  if (!block) return false;
  natl* packet = (natl*)(((natq)block + 1023) & ~1023UL);
  packet[0] = myaddr; packet[1] = dst; packet[2] = len;
  memcpy(packet + 3, text, len);
  sem_wait(net.mutex);
  natl tail = in(net.iTAIL);
  bool room = (tail + 1) % 8 != net.oldest;
  if (room) {
    net.blocks[tail] = block;
    net.s[tail] = { (natl)(natq)trasforma(packet), len + 12 };
    outputl((tail + 1) % 8, net.iTAIL);
  }
  sem_signal(net.mutex);
  if (!room) mem_free(block);
  return room;
}
void estern_net(word)
{
  for (;; wfi()) {
    natl head = in(net.iHEAD);
    sem_wait(net.mutex);
    for (; net.oldest != head; net.oldest = (net.oldest + 1) % 8) mem_free(net.blocks[net.oldest]);
    sem_signal(net.mutex);
  }
}`;

function ioCpp(era: Era, solved: boolean) {
  const { helpers, pci, take, give, priority, entry, ready } = DIALECT[era];
  return `#include <sys.h>
extern "C" {
natl activate_pe(void f(word), word a, natl prio, natl liv, natb irq);
void wfi();
${era === 'v5' ? 'addr' : 'paddr'} trasforma(void*);
bool access(const void*, natq, bool, bool);
void fill_io_gates();
extern char end[];
}
${helpers}
void estern_kbd(word) { for (;;) wfi(); }
extern "C" void c_writeconsole(const char* line) { flog(LOG_USR, "%s", line); }
natl mem_mutex;
void* mem_alloc(natl size) { sem_wait(mem_mutex); void* p = ${take}(size); sem_signal(mem_mutex); return p; }
void mem_free(void* p) { sem_wait(mem_mutex); ${give}(p); sem_signal(mem_mutex); }
const natl MAX_PAYLOAD = 1000;
natl myaddr = 0x00010203;
struct slot { natl addr, len; };
struct {
  alignas(64) slot s[8];
  ioaddr iHEAD, iTAIL;
  natl mutex;
${hole(solved ? '  natl oldest;\n  char* blocks[8];' : '')}
} net;
${hole(solved ? driver(era) : '')}
extern "C" void ${entry}
{
  fill_io_gates();
  mem_mutex = sem_ini(1);
  heap_init((void*)(((natq)end + 4095) & ~4095UL), 1 << 20);
  console_init();
  activate_pe(estern_kbd, 0, ${priority} - 32, LIV_SISTEMA, 1);
  natb bus = 0, dev = 0, fun = 0;
  if (!${pci}find_dev(bus, dev, fun, 0xedce, 0x1234)) abort_p();
  net.iHEAD = ${pci}read_confl(bus, dev, fun, 0x10) & ~1;
  net.iTAIL = net.iHEAD + 4;
  outputl((natl)(natq)trasforma(net.s), net.iHEAD + 8);
  net.mutex = sem_ini(1);
  activate_pe(estern_net, 0, ${priority}, LIV_SISTEMA, ${pci}read_confb(bus, dev, fun, 0x3c));
  ${ready}
  terminate_p();
}
`;
}

const ioAssembly = (era: Era, solved: boolean) => `${era === 'v8' ? '#include <libce.h>' : ''}
#include "costanti.h"
.global _start, fill_io_gates
_start: ${DIALECT[era].start}
${stubs(era)}
.macro fill_io_gate type routine
  mov $\\type, %edi
  lea \\routine(%rip), %rsi
  mov $LIV_UTENTE, %edx
  call fill_gate
.endm
fill_io_gates:
  fill_io_gate IO_TIPO_WCON a_writeconsole
  fill_io_gate IO_TIPO_HDR a_readhd_n
  fill_io_gate IO_TIPO_RCON a_readconsole
${hole(solved ? '  fill_io_gate IO_TIPO_SEND a_send' : '')}
  ret
a_writeconsole: call c_writeconsole
a_readhd_n: iretq
a_readconsole: iretq
${hole(solved ? 'a_send: call c_send\n  iretq' : '')}
`;

const TEST_BODY = `{
  natl sent = 0;
#define MSG(src, dst, payload) sent += send(dst, payload, strlen(payload));
#include "messages"
  delay(2);
  char line[40];
  snprintf(line, sizeof line, "sent %x", sent);
  writeconsole(line);
  // more`;

export function examFiles(era: Era, solved = true): Record<string, string> {
  const program =
    era === 'v8'
      ? {
          'utente/utente.cpp':
            `#include <sys.h>\nvoid sender(natq)\n${TEST_BODY}\n  terminate_p();\n}\n` +
            'extern "C" void main() { activate_p(sender, 0, 20, LIV_UTENTE); terminate_p(); }\n',
        }
      : {
          'utente/prog/test.in': `#include <sys.h>\nprocess first body sender(0);\nprocess_body sender()\n${TEST_BODY}\n}\n`,
          'utente/utente.cpp': '#error left over from an old build\n',
        };
  return {
    'include/costanti.h': constants(era),
    'include/sys.h': declarations(era),
    'io/io.cpp': ioCpp(era, solved),
    'io/io.s': ioAssembly(era, solved),
    'sistema/sistema.cpp': '#error the kernel is never compiled\n',
    'utente/utente.s':
      `#include <costanti.h>\n.global _start\n_start: jmp main\n${stubs(era)}` +
      stub('send', 'IO_TIPO_SEND') +
      stub('writeconsole', 'IO_TIPO_WCON') +
      stub('readhd_n', 'IO_TIPO_HDR') +
      stub('readconsole', 'IO_TIPO_RCON'),
    'utente/lib.cpp': '',
    'utente/messages': 'MSG(0x00010203, 0x0a000001, "uno")\nMSG(0x00010203, 0x0a000002, "due, tre")\n',
    ...program,
  };
}

/** Writes `files` as `parent/es2/nucleo`, and returns that folder. */
export function writeExam(parent: string, files: Record<string, string | Uint8Array>): string {
  const root = join(parent, 'es2', 'nucleo');
  for (const [key, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(root, key)), { recursive: true });
    fs.writeFileSync(join(root, key), content);
  }
  return root;
}
