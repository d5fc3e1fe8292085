#include <sysio.h>

const natl MAX_CE = 16;
const natl PRIO = MIN_EXT_PRIO + INTR_TIPO_CE;
const natl LIV = LIV_SISTEMA;

// ( SOLUZIONE 2016-07-06
// ce_init needs these fields. Add your own.
struct des_ce {
	ioaddr iCTL, iSTS, iRBR;
	natl sync;
	natl mutex;
};
//   SOLUZIONE 2016-07-06 )

// Only the first next_ce descriptors are in use. A
// device's id is its index.
des_ce array_ce[MAX_CE];
natl next_ce;

// ( SOLUZIONE 2016-07-06
extern "C" void c_ceread(natl id, char* buf, natl& quanti, char stop)
{
}

extern "C" void estern_ce(natq id)
{
	for (;;) {
		wfi();
	}
}
//   SOLUZIONE 2016-07-06 )

bool ce_init()
{
	natb bus = 0, dev = 0, fun = 0;
	while (next_ce < MAX_CE && pci_find_dev(bus, dev, fun, 0xedce, 0x1234)) {
		des_ce* ce = &array_ce[next_ce];
		ioaddr base = pci_read_confl(bus, dev, fun, 0x10) & ~1;
		natb irq = pci_read_confb(bus, dev, fun, 0x3c);
		ce->iCTL = base;
		ce->iSTS = base + 4;
		ce->iRBR = base + 8;
		ce->sync = sem_ini(0);
		ce->mutex = sem_ini(1);
		if (activate_pe(estern_ce, next_ce, PRIO + next_ce, LIV, irq) == 0xFFFFFFFF)
			return false;
		next_ce++;
		pci_next(bus, dev, fun);
	}
	return next_ce > 0;
}

// Called once at start-up, after fill_io_gates.
extern "C" bool init_driver()
{
	return ce_init();
}
