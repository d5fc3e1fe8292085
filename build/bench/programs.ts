// The user programs that the bench runs, as scenario `own`.

/** Array reads and writes, arithmetic, a branch and a call: the mix of an unoptimised driver. */
export function computation(rounds: number): string {
  return `
static unsigned table[1024];
static unsigned mix(unsigned a, unsigned b) { return (a ^ b) * 31 + (a >> 3); }
static unsigned compute()
{
  unsigned sum = 1;
  for (unsigned i = 0; i < ${rounds}; i++) {
    sum = mix(sum, table[i % 1024]);
    if (sum & 1) table[sum % 1024] += i;
  }
  return sum;
}
`;
}

function userProgram(declarations: string, body: string): Record<string, string> {
  return { 'utente/utente.cpp': `#include <lab.h>\n${declarations}\nvoid main()\n{\n${body}\nterminate_p();\n}\n` };
}

export function computing(rounds: number): Record<string, string> {
  return userProgram(computation(rounds), 'compute();');
}

export function sending(messages: number): Record<string, string> {
  const body = `for (int sent = 0; sent < ${messages};) {\nif (send(7, text, sizeof(text)))\nsent++;\nelse\ndelay(1);\n}`;
  return userProgram('char text[] = "a short message";', body);
}

/** Does little but cause events. */
export function signalling(rounds: number): Record<string, string> {
  return userProgram('', `natl s = sem_ini(0);\nfor (int i = 0; i < ${rounds}; i++) { sem_signal(s); sem_wait(s); }`);
}
