#include <sysio.h>

const natl DIM_RING = 8;
const natl RXBUFSZ = 32;
const natl PRIO = MIN_EXT_PRIO + INTR_TIPO_CE;
const natl LIV = LIV_SISTEMA;

// One descriptor of the ring.
struct slot {
	natl addr;
	natw len;
	natw eop;
};

// The first bytes of a packet.
struct msg_hdr {
	natl src;
	natl dst;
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
	// The next slot to read.
	natl toread;
} net;

natl ring_next(natl index)
{
	return (index + 1) % DIM_RING;
}

bool ring_full(natl tail, natl head)
{
	return ring_next(tail) == head;
}

// The stub calls this before c_receive, which can
// therefore trust its parameters.
extern "C" void check_receive(natl* src, char* buf, natq* len)
{
	if (access(src, sizeof(*src), true, false) && access(len, sizeof(*len), true, false) && access(buf, *len, true, false))
		return;
	flog(LOG_WARN, "receive: bad pointer");
	abort_p();
}

// ( SOLUZIONE 2019-01-16
extern "C" bool c_receive(natl& src, char* buf, natq& len)
{
	return false;
}
//   SOLUZIONE 2019-01-16 )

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
