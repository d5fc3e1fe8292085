#include <sysio.h>

const natl DIM_RING = 8;
const natl MAX_PAYLOAD = 4080;
const natl MAX_PORTS = 16;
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
	natl port;
	natl len;
	char payload[MAX_PAYLOAD];
};

// A link in the list of a port.
struct coda_msg {
	msg* m;
	coda_msg* next;
};

struct des_port {
	// One token for each message in the list.
	natl messages;
	// Guards the list.
	natl mutex;
	coda_msg* first;
	coda_msg* last;
};

struct des_net {
	ioaddr iHEAD, iTAIL, iRING;
	// Aligned to its own size, the ring cannot cross a page boundary.
	alignas(DIM_RING * sizeof(slot)) slot ring[DIM_RING];
	des_port ports[MAX_PORTS];
// ( SOLUZIONE 2018-07-25

//   SOLUZIONE 2018-07-25 )
} net;

natl ring_next(natl index)
{
	return (index + 1) % DIM_RING;
}

bool ring_full(natl tail, natl head)
{
	return ring_next(tail) == head;
}

// Appends a message to the list of a port.
void accoda_msg(des_port* p, msg* m)
{
	coda_msg* link = new coda_msg{m, nullptr};
	if (!link)
		panic("accoda_msg: out of memory");
	(p->last ? p->last->next : p->first) = link;
	p->last = link;
}

// Removes the oldest message from the list of a port; null if it is empty.
msg* estrai_msg(des_port* p)
{
	coda_msg* link = p->first;
	if (!link)
		return nullptr;
	p->first = link->next;
	if (p->last == link)
		p->last = nullptr;
	msg* oldest = link->m;
	delete link;
	return oldest;
}

extern "C" bool c_receive(natl port, char* buf, natq& len)
{
	if (port >= MAX_PORTS)
		return false;
	natq room = len;
	des_port* queue = &net.ports[port];
	sem_wait(queue->messages);
	sem_wait(queue->mutex);
	msg* packet = queue->first->m->len <= room ? estrai_msg(queue) : nullptr;
	sem_signal(queue->mutex);
	if (!packet) {
		// The message stays for a larger buffer, and so must its token.
		sem_signal(queue->messages);
		return false;
	}
	len = packet->len;
	memcpy(buf, packet->payload, packet->len);
	mem_free_aligned(packet);
	return true;
}

extern "C" void estern_net(natq)
{
// ( SOLUZIONE 2018-07-25
	for (;;) {
		wfi();
	}
//   SOLUZIONE 2018-07-25 )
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
// ( SOLUZIONE 2018-07-25

//   SOLUZIONE 2018-07-25 )
	return activate_pe(estern_net, 0, PRIO, LIV, pci_read_confb(bus, dev, fun, 0x3c)) != 0xFFFFFFFF;
}

// Called once at start-up, after fill_io_gates.
extern "C" bool init_driver()
{
	return net_init();
}
