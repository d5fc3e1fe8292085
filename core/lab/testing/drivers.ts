export const EXERCISE = '2018-06-13';

const hole = (code: string) => `// ( SOLUZIONE ${EXERCISE}\n${code}\n//   SOLUZIONE ${EXERCISE} )\n`;
const banner = (file: string) => `*****\n* ${file}\n*****\n`;

const DRIVER = `extern "C" bool c_send(natl dst, const char* text, natl len)
{
	if (len > MAX_PAYLOAD)
		return false;
	if (!access(text, len, false, false))
		abort_p();
	// entry
	sem_wait(net.mutex); // lock
	natl tail = inputl(net.iTAIL);
	msg* m = ring_next(tail) == net.oldest ? nullptr : static_cast<msg*>(mem_alloc_aligned(sizeof(msg), 1024));
	if (m) {
		m->src = myaddr;
		m->dst = dst;
		m->len = len;
		memcpy(m->payload, text, len);
		net.kept[tail] = m;
		net.s[tail].addr = (natl)(natq)trasforma(m);
		net.s[tail].len = len + 12;
		outputl(ring_next(tail), net.iTAIL);
	}
	sem_signal(net.mutex); // lock
	return m != nullptr;
}

extern "C" void estern_net(int)
{
	for (;;) {
		natl head = inputl(net.iHEAD);
		sem_wait(net.mutex);
		for (; net.oldest != head; net.oldest = ring_next(net.oldest))
			mem_free_aligned(net.kept[net.oldest]); // perché è già partito
		sem_signal(net.mutex);
		wfi();
	}
}`;

const RIGHT = [
  banner('io/io.cpp'),
  hole('\tnatl oldest;\n\tmsg* kept[DIM_RING];'),
  hole(DRIVER),
  banner('io/io.s'),
  hole('\tfill_io_gate IO_TIPO_SEND a_send'),
  hole('a_send:\n\tcall c_send\n\tiretq'),
].join('');

/** In sol-es2.txt format. */
export const SOLUTIONS = {
  right: RIGHT,
  /** The course's test accepts it. */
  racy: RIGHT.replace(/^.*\/\/ lock\n/gm, ''),
  short: RIGHT.replace('len + 12', 'len'),
  endless: RIGHT.replace('// entry', 'for (;;) inputl(net.iTAIL);'),
  broken: RIGHT.replace('m->dst = dst;', 'm->dst = nowhere;'),
  /** Prints an escape sequence that would retitle a terminal, and a formula. */
  noisy: RIGHT.replace('// entry', 'flog(LOG_INFO, "\\033]0;owned\\007 =1+1");'),
};
