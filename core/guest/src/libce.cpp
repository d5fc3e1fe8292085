// The part of the library that needs no system call but do_log.
#include <libce.h>

extern "C" {
void do_log(log_sev severity, const char* text, natl length);
void* celab_allocate(size_t size, size_t alignment, bool paired);
void celab_free(void* block, bool paired);
size_t celab_available();
int celab_format(char* buffer, size_t size, const char* format, va_list arguments);
long celab_find_device(natl from, natw first_id, natw second_id);
extern void (*__init_array_start[])();
extern void (*__init_array_end[])();
}

extern "C" void ctors()
{
	for (auto constructor = __init_array_start; constructor != __init_array_end; constructor++)
		(*constructor)();
}

void inputb(ioaddr port, natb& value) { value = inputb(port); }
void inputw(ioaddr port, natw& value) { value = inputw(port); }
void inputl(ioaddr port, natl& value) { value = inputl(port); }

namespace pci {
const ioaddr CONFIG_ADDRESS = 0xcf8;
const ioaddr CONFIG_DATA = 0xcfc;

static natl pack(natb bus, natb dev, natb fun) { return bus << 8 | (dev & 31) << 3 | (fun & 7); }

static bool unpack(long position, natb& bus, natb& dev, natb& fun)
{
	if (position < 0 || position > 0xffff)
		return false;
	bus = position >> 8;
	dev = position >> 3 & 31;
	fun = position & 7;
	return true;
}

// Selects a word of configuration space, and returns the port at which the given byte of it appears.
static ioaddr select(natb bus, natb dev, natb fun, natb offset)
{
	outputl(0x80000000 | pack(bus, dev, fun) << 8 | (offset & 0xfc), CONFIG_ADDRESS);
	return CONFIG_DATA + (offset & 3);
}

bool find_dev(natb& bus, natb& dev, natb& fun, natw first_id, natw second_id)
{
	return unpack(celab_find_device(pack(bus, dev, fun), first_id, second_id), bus, dev, fun);
}

bool next(natb& bus, natb& dev, natb& fun) { return unpack(pack(bus, dev, fun) + 1, bus, dev, fun); }
natb read_confb(natb bus, natb dev, natb fun, natb offset) { return inputb(select(bus, dev, fun, offset)); }
natw read_confw(natb bus, natb dev, natb fun, natb offset) { return inputw(select(bus, dev, fun, offset)); }
natl read_confl(natb bus, natb dev, natb fun, natb offset) { return inputl(select(bus, dev, fun, offset)); }
void write_confb(natb bus, natb dev, natb fun, natb offset, natb value) { outputb(value, select(bus, dev, fun, offset)); }
void write_confw(natb bus, natb dev, natb fun, natb offset, natw value) { outputw(value, select(bus, dev, fun, offset)); }
void write_confl(natb bus, natb dev, natb fun, natb offset, natl value) { outputl(value, select(bus, dev, fun, offset)); }
}

bool pci_find_dev(natb& bus, natb& dev, natb& fun, natw first, natw second) { return pci::find_dev(bus, dev, fun, first, second); }
bool pci_next(natb& bus, natb& dev, natb& fun) { return pci::next(bus, dev, fun); }
natb pci_read_confb(natb bus, natb dev, natb fun, natb offset) { return pci::read_confb(bus, dev, fun, offset); }
natw pci_read_confw(natb bus, natb dev, natb fun, natb offset) { return pci::read_confw(bus, dev, fun, offset); }
natl pci_read_confl(natb bus, natb dev, natb fun, natb offset) { return pci::read_confl(bus, dev, fun, offset); }
void pci_write_confb(natb bus, natb dev, natb fun, natb offset, natb value) { pci::write_confb(bus, dev, fun, offset, value); }
void pci_write_confw(natb bus, natb dev, natb fun, natb offset, natw value) { pci::write_confw(bus, dev, fun, offset, value); }
void pci_write_confl(natb bus, natb dev, natb fun, natb offset, natl value) { pci::write_confl(bus, dev, fun, offset, value); }

// The kernel already keeps a heap for each module, in the place where the course's modules put theirs.
void heap_init(void*, size_t) {}
void* alloc(size_t size) { return celab_allocate(size, 0, false); }
void* alloca(size_t size) { return celab_allocate(size, 0, false); }
void* alloc_aligned(size_t size, align_val_t alignment) { return celab_allocate(size, static_cast<size_t>(alignment), false); }
void dealloc(void* block) { celab_free(block, false); }
void dealloca(void* block) { celab_free(block, false); }
size_t disponibile() { return celab_available(); }

void* memmove(void* to, const void* from, size_t size)
{
	if (to <= from)
		return memcpy(to, from, size);
	while (size-- > 0)
		static_cast<char*>(to)[size] = static_cast<const char*>(from)[size];
	return to;
}

int memcmp(const void* left, const void* right, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		int difference = static_cast<const natb*>(left)[i] - static_cast<const natb*>(right)[i];
		if (difference != 0)
			return difference;
	}
	return 0;
}

size_t strlen(const char* string)
{
	size_t length = 0;
	while (string[length] != '\0')
		length++;
	return length;
}

char* copy(const char* from, char* to)
{
	size_t length = strlen(from);
	memcpy(to, from, length + 1);
	return to + length;
}

int vsnprintf(char* buffer, size_t size, const char* format, va_list arguments)
{
	return celab_format(buffer, size, format, arguments);
}

int snprintf(char* buffer, size_t size, const char* format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	int length = vsnprintf(buffer, size, format, arguments);
	va_end(arguments);
	return length;
}

extern "C" void flog(log_sev severity, const char* format, ...)
{
	char line[256];
	va_list arguments;
	va_start(arguments, format);
	int length = vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	do_log(severity, line, min<size_t>(length, sizeof(line) - 1));
}
