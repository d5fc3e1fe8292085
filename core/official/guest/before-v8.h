// The names that v5 and v6 share, and v8 changed.
#pragma once
#include "common.h"

void* alloca(size_t size);
void dealloca(void* block);
char* copy(const char* from, char* to);

bool pci_find_dev(natb& bus, natb& dev, natb& fun, natw first_id, natw second_id);
bool pci_next(natb& bus, natb& dev, natb& fun);
natb pci_read_confb(natb bus, natb dev, natb fun, natb offset);
natw pci_read_confw(natb bus, natb dev, natb fun, natb offset);
natl pci_read_confl(natb bus, natb dev, natb fun, natb offset);
void pci_write_confb(natb bus, natb dev, natb fun, natb offset, natb value);
void pci_write_confw(natb bus, natb dev, natb fun, natb offset, natw value);
void pci_write_confl(natb bus, natb dev, natb fun, natb offset, natl value);
// The modules look by class only for the disk controller, and there is none.
inline bool pci_find_class(natb&, natb&, natb&, natb*) { return false; }
