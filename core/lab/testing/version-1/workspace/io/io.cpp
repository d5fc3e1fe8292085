#include <sysio.h>

const natl DIM_RING = 8;
const natl MAX_PAYLOAD = 1000;
const natl PRIO = MIN_EXT_PRIO + INTR_TIPO_CE;
const natl LIV = LIV_SISTEMA;

natl myaddr = 0x00010203;

// One descriptor of the ring.
struct slot {
	natl addr;
	natl len;
};

// One packet.
struct msg {
	natl src;
	natl dst;
	natl len;
	char payload[MAX_PAYLOAD];
};

struct des_net {
	ioaddr iHEAD, iTAIL, iRING;
	slot* s;
	natl mutex;
// ( SOLUZIONE 2018-06-13
	natl oldest;
	msg* kept[DIM_RING];
//   SOLUZIONE 2018-06-13 )
} net;

natl ring_next(natl index)
{
	return (index + 1) % DIM_RING;
}

bool ring_full(natl tail, natl head)
{
	return ring_next(tail) == head;
}

// ( SOLUZIONE 2018-06-13
extern "C" bool c_send(natl dst, const char* text, natl len)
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
		net.s[tail].len = len;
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
}
//   SOLUZIONE 2018-06-13 )

bool net_init()
{
	natb bus = 0, dev = 0, fun = 0;
	if (!pci_find_dev(bus, dev, fun, 0xedce, 0x1234))
		return false;
	ioaddr base = pci_read_confl(bus, dev, fun, 0x10) & ~1;
	natb irq = pci_read_confb(bus, dev, fun, 0x3c);
	net.iHEAD = base;
	net.iTAIL = base + 4;
	net.iRING = base + 8;

	// Aligned to its own size, the ring cannot cross a page boundary.
	net.s = static_cast<slot*>(mem_alloc_aligned(DIM_RING * sizeof(slot), DIM_RING * sizeof(slot)));
	if (!net.s)
		return false;
	net.mutex = sem_ini(1);
	outputl((natl)(natq)trasforma(net.s), net.iRING);
	return activate_pe(estern_net, 0, PRIO, LIV, irq) != 0xFFFFFFFF;
}

// Called once at start-up, after fill_io_gates.
extern "C" bool init_driver()
{
	return net_init();
}
