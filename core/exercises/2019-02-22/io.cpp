#include <sysio.h>

const natl DIM_RING = 4;
const natl RXBUFSZ = 2048;
const natl PRIO = MIN_EXT_PRIO + INTR_TIPO_CE;
const natl LIV = LIV_SISTEMA;

// One descriptor of the ring.
struct slot {
	natl addr;
	natl len;
};

struct des_net {
	ioaddr iHEAD, iTAIL, iRING;
	// Aligned to its own size, the ring cannot cross a page boundary.
	alignas(DIM_RING * sizeof(slot)) slot s[DIM_RING];
	natl mutex;
	// One token for each slot that the card has filled.
	natl slots_ready;
	// HEAD, as the external process last saw it.
	natl old_head;
	// The slots from tocopy up to, but not including, towait
	// have been announced by waitnet and not given back yet.
	natl tocopy;
	natl towait;
	// For each of those, the process that must copy it; 0
	// once it has been copied.
	natl procs[DIM_RING];
} net;

natl ring_next(natl index)
{
	return (index + 1) % DIM_RING;
}

bool ring_full(natl tail, natl head)
{
	return ring_next(tail) == head;
}

// The slot that a process has reserved already, or else the
// oldest that a dead one has left; towait if there is neither.
static natl slot_to_announce(natl process)
{
	natl orphan = net.towait;
	for (natl at = net.tocopy; at != net.towait; at = ring_next(at)) {
		if (net.procs[at] == process)
			return at;
		if (orphan == net.towait && net.procs[at] != 0 && !alive(net.procs[at]))
			orphan = at;
	}
	return orphan;
}

extern "C" natq c_waitnet()
{
	natl caller = get_pid();
	sem_wait(net.mutex);
	natl chosen = slot_to_announce(caller);
	if (chosen == net.towait) {
		// The card may have no slot until some other reader has
		// copied its message, so the lock cannot be kept meanwhile.
		sem_signal(net.mutex);
		sem_wait(net.slots_ready);
		sem_wait(net.mutex);
		chosen = net.towait;
		net.towait = ring_next(chosen);
	}
	net.procs[chosen] = caller;
	natq size = net.s[chosen].len;
	sem_signal(net.mutex);
	return size;
}

// ( SOLUZIONE 2019-02-22
extern "C" void c_receive(char* buf, natq len)
{
}
//   SOLUZIONE 2019-02-22 )

extern "C" void estern_net(natq)
{
	for (;;) {
		natl head = inputl(net.iHEAD);
		while (net.old_head != head) {
			net.old_head = ring_next(net.old_head);
			sem_signal(net.slots_ready);
		}
		wfi();
	}
}

bool net_init()
{
	natb bus = 0, dev = 0, fun = 0;
	if (!pci_find_dev(bus, dev, fun, 0xedce, 0x1234))
		return false;
	ioaddr base = pci_read_confl(bus, dev, fun, 0x10) & ~1;
	net.iHEAD = base;
	net.iTAIL = base + 4;
	net.iRING = base + 8;
	net.mutex = sem_ini(1);
	net.slots_ready = sem_ini(0);

	// These buffers serve for good. The processor can
	// reach one at its physical address too.
	for (slot& descriptor : net.s) {
		void* buffer = mem_alloc_aligned(RXBUFSZ, RXBUFSZ);
		if (!buffer)
			return false;
		descriptor.addr = (natl)(natq)trasforma(buffer);
		descriptor.len = RXBUFSZ;
	}
	outputl((natl)(natq)trasforma(net.s), net.iRING);
	outputl(DIM_RING - 1, net.iTAIL);
	return activate_pe(estern_net, 0, PRIO, LIV, pci_read_confb(bus, dev, fun, 0x3c)) != 0xFFFFFFFF;
}

// Called once at start-up, after fill_io_gates.
extern "C" bool init_driver()
{
	return net_init();
}
