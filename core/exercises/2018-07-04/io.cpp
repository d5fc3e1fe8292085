#include <sysio.h>

const natl DIM_RING = 8;
const natl MAX_PAYLOAD = 4084;
const natl PRIO = MIN_EXT_PRIO + INTR_TIPO_CE;
const natl LIV = LIV_SISTEMA;

// One descriptor of the ring.
struct slot {
	natl addr;
	natl len;
};

// One packet, as the card stores it.
struct msg {
	natl src;
	natl dst;
	natl len;
	char payload[MAX_PAYLOAD];
};

struct des_net {
	ioaddr iHEAD, iTAIL, iRING;
	// Aligned to its own size, the ring cannot cross a page boundary.
	alignas(DIM_RING * sizeof(slot)) slot s[DIM_RING];
	natl mutex;
	// One token for each message that has arrived.
	natl messages;
	// HEAD, as the external process last saw it.
	natl old_head;
	// The slot of the next message to deliver.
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

// ( SOLUZIONE 2018-07-04
extern "C" bool c_receive(natl& src, char* buf, natq& len)
{
	return false;
}
//   SOLUZIONE 2018-07-04 )

extern "C" void estern_net(natq)
{
	for (;;) {
		natl head = inputl(net.iHEAD);
		while (net.old_head != head) {
			net.old_head = ring_next(net.old_head);
			sem_signal(net.messages);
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
	net.messages = sem_ini(0);
	outputl((natl)(natq)trasforma(net.s), net.iRING);
// ( SOLUZIONE 2018-07-04

//   SOLUZIONE 2018-07-04 )
	return activate_pe(estern_net, 0, PRIO, LIV, pci_read_confb(bus, dev, fun, 0x3c)) != 0xFFFFFFFF;
}

// Called once at start-up, after fill_io_gates.
extern "C" bool init_driver()
{
	return net_init();
}
