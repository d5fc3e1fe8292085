#include <sysio.h>

const natl DIM_RING = 8;
const natl MAX_PKT = 64;
const natl MAX_PAYLOAD = 48;
const natl PRIO = MIN_EXT_PRIO + INTR_TIPO_CE;
const natl LIV = LIV_SISTEMA;

natl myaddr = 0x00010203;

// One descriptor of the ring.
struct slot {
	natl addr;
	natl len;
};

// One packet: MAX_PKT bytes.
struct msg {
	natl src;
	natl dst;
	natl len;
	natl seq;
	char payload[MAX_PAYLOAD];
};

struct des_net {
	ioaddr iHEAD, iTAIL, iRING;
	// Aligned to its own size, the ring cannot cross a page boundary.
	alignas(DIM_RING * sizeof(slot)) slot s[DIM_RING];
	natl mutex;
	// Gets a token at every interrupt.
	natl sync;
	// The oldest slot whose buffer is not freed yet.
	natl old_head;
	// The virtual address of each queued buffer.
	msg* m[DIM_RING];
} net;

natl ring_next(natl index)
{
	return (index + 1) % DIM_RING;
}

// How many more slots can be queued.
natl ring_avail(natl tail, natl head)
{
	return (head + DIM_RING - 1 - tail) % DIM_RING;
}

// How many packets a message takes.
natl num_frag(natl len)
{
	return len / MAX_PAYLOAD + (len % MAX_PAYLOAD != 0);
}

extern "C" void estern_net(natq)
{
	for (;;) {
		natl head = inputl(net.iHEAD);
		sem_wait(net.mutex);
		while (net.old_head != head) {
			mem_free_aligned(net.m[net.old_head]);
			net.m[net.old_head] = nullptr;
			net.old_head = ring_next(net.old_head);
		}
		sem_signal(net.sync);
		sem_signal(net.mutex);
		wfi();
	}
}

// ( SOLUZIONE 2018-09-19
extern "C" bool c_send(natl dst, const char* buf, natl len)
{
	return false;
}
//   SOLUZIONE 2018-09-19 )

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
	net.mutex = sem_ini(1);
	net.sync = sem_ini(0);
	outputl((natl)(natq)trasforma(net.s), net.iRING);
	return activate_pe(estern_net, 0, PRIO, LIV, irq) != 0xFFFFFFFF;
}

// Called once at start-up, after fill_io_gates.
extern "C" bool init_driver()
{
	return net_init();
}
