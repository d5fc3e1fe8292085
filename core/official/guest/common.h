// What libce.h declares in every era. Each era's header adds only its own names, so code that builds here builds in the exam.
#pragma once
#include <stdarg.h>
#include <stddef.h>

typedef unsigned char natb;
typedef unsigned short natw;
typedef unsigned int natl;
typedef unsigned long natq;
typedef natw ioaddr;

extern "C" void celab_not_emulated(const char* what);

extern "C" void outputb(natb value, ioaddr port);
extern "C" void outputw(natw value, ioaddr port);
extern "C" void outputl(natl value, ioaddr port);
inline void inputbw(ioaddr, natw*, int) { celab_not_emulated("inputbw"); }
inline void outputbw(natw*, int, ioaddr) { celab_not_emulated("outputbw"); }

void heap_init(void* start, size_t size);
size_t disponibile();

void* memcpy(void* to, const void* from, size_t size);
void* memset(void* to, int byte, size_t size);
size_t strlen(const char* string);
int printf(const char* format, ...);
int snprintf(char* buffer, natl size, const char* format, ...);
int vsnprintf(char* buffer, size_t size, const char* format, va_list arguments);
void pause();

enum log_sev { LOG_DEBUG, LOG_INFO, LOG_WARN, LOG_ERR, LOG_USR };
extern "C" void flog(log_sev severity, const char* format, ...);
