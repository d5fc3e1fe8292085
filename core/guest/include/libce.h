// The library that every module links. It takes the spellings of the course's v5, v6 and v8 kernels alike.
#pragma once

#define LIV_SISTEMA 0
#define LIV_UTENTE 3
#define DIM_PAGINA 4096
#define SEL_CODICE_SISTEMA 0x08
#define SEL_CODICE_UTENTE 0x13
#define SEL_DATI_UTENTE 0x1b

#ifndef __ASSEMBLER__
#include <stdarg.h>
#include <stddef.h>

typedef unsigned char natb;
typedef unsigned short natw;
typedef unsigned int natl;
typedef unsigned long natq;
typedef natw ioaddr;
typedef natq vaddr;
typedef natq paddr;
typedef void* addr;
typedef void* str;
typedef const void* cstr;

#define KiB 1024UL
#define MiB (1024 * KiB)

// Ports. Output takes the value first, then the port.
extern "C" natb inputb(ioaddr port);
extern "C" natw inputw(ioaddr port);
extern "C" natl inputl(ioaddr port);
void inputb(ioaddr port, natb& value);
void inputw(ioaddr port, natw& value);
void inputl(ioaddr port, natl& value);
extern "C" void outputb(natb value, ioaddr port);
extern "C" void outputw(natw value, ioaddr port);
extern "C" void outputl(natl value, ioaddr port);

// PCI. A search starts from the position that it is given, and leaves there the one that it finds.
namespace pci {
bool find_dev(natb& bus, natb& dev, natb& fun, natw first_id, natw second_id);
bool next(natb& bus, natb& dev, natb& fun);
natb read_confb(natb bus, natb dev, natb fun, natb offset);
natw read_confw(natb bus, natb dev, natb fun, natb offset);
natl read_confl(natb bus, natb dev, natb fun, natb offset);
void write_confb(natb bus, natb dev, natb fun, natb offset, natb value);
void write_confw(natb bus, natb dev, natb fun, natb offset, natw value);
void write_confl(natb bus, natb dev, natb fun, natb offset, natl value);
}
bool pci_find_dev(natb& bus, natb& dev, natb& fun, natw first_id, natw second_id);
bool pci_next(natb& bus, natb& dev, natb& fun);
natb pci_read_confb(natb bus, natb dev, natb fun, natb offset);
natw pci_read_confw(natb bus, natb dev, natb fun, natb offset);
natl pci_read_confl(natb bus, natb dev, natb fun, natb offset);
void pci_write_confb(natb bus, natb dev, natb fun, natb offset, natb value);
void pci_write_confw(natb bus, natb dev, natb fun, natb offset, natw value);
void pci_write_confl(natb bus, natb dev, natb fun, natb offset, natl value);

// The heap. Every form gives null when there is no room, and may block on the heap's lock.
namespace std {
enum class align_val_t : size_t {};
struct nothrow_t {};
constexpr nothrow_t nothrow{};
using ::size_t;
}
using std::align_val_t;

void* operator new(size_t size, align_val_t alignment);
void* operator new[](size_t size, align_val_t alignment);
void* operator new(size_t size, const std::nothrow_t&) noexcept;
void* operator new[](size_t size, const std::nothrow_t&) noexcept;
void* operator new(size_t size, align_val_t alignment, const std::nothrow_t&) noexcept;
void* operator new[](size_t size, align_val_t alignment, const std::nothrow_t&) noexcept;
// As templates, these give way to a placement new of the student's own.
template <typename = void> void* operator new(size_t, void* place) noexcept { return place; }
template <typename = void> void* operator new[](size_t, void* place) noexcept { return place; }
void operator delete(void* block, size_t size) noexcept;
void operator delete[](void* block, size_t size) noexcept;
void operator delete(void* block, align_val_t alignment) noexcept;
void operator delete[](void* block, align_val_t alignment) noexcept;
void operator delete(void* block, size_t size, align_val_t alignment) noexcept;
void operator delete[](void* block, size_t size, align_val_t alignment) noexcept;

void* mem_alloc(natl size);
void mem_free(void* block);
// What mem_alloc_aligned gives, only mem_free_aligned takes back; that also takes a block from aligned new.
void* mem_alloc_aligned(natl size, natl alignment);
void mem_free_aligned(void* block);
void* phys_alloc(size_t size, align_val_t alignment);
void phys_dealloc(void* block);

// The same heap, without its lock.
void heap_init(void* start, size_t size);
void* alloc(size_t size);
void* alloca(size_t size);
void* alloc_aligned(size_t size, align_val_t alignment);
void dealloc(void* block);
void dealloca(void* block);
size_t disponibile();

// Memory and text.
void* memcpy(void* to, const void* from, size_t size);
void* memmove(void* to, const void* from, size_t size);
void* memset(void* to, int byte, size_t size);
int memcmp(const void* left, const void* right, size_t size);
size_t strlen(const char* string);
char* copy(const char* from, char* to);
int vsnprintf(char* buffer, size_t size, const char* format, va_list arguments);
int snprintf(char* buffer, size_t size, const char* format, ...);

enum log_sev { LOG_DEBUG, LOG_INFO, LOG_WARN, LOG_ERR, LOG_USR };
extern "C" void flog(log_sev severity, const char* format, ...);

// v5 has neither: the empty pack lets a student's own template win.
template <typename T, typename... None> T min(T left, T right, None...) { return right < left ? right : left; }
template <typename T, typename... None> T max(T left, T right, None...) { return left < right ? right : left; }
template <typename T> T allinea(T value, natq alignment) { return (value + alignment - 1) / alignment * alignment; }
template <typename To, typename From> To* allinea_ptr(From* pointer, natq alignment)
{
	return reinterpret_cast<To*>(allinea(reinterpret_cast<natq>(pointer), alignment));
}
template <typename To, typename From> To* ptr_cast(From value) { return (To*)(natq)value; }
template <typename From> void* voidptr_cast(From value) { return (void*)(natq)value; }
template <typename To, typename From> To int_cast(From value) { return (To)(natq)value; }
#endif
