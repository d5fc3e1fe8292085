// The names that v6 brought, and v8 kept.
#pragma once
#include "common.h"

typedef natq vaddr;
typedef natq paddr;
typedef long ssize_t;
typedef long intmax_t;
typedef unsigned long uintmax_t;
typedef unsigned long uintptr_t;

extern "C" natb inputb(ioaddr port);
extern "C" natw inputw(ioaddr port);
extern "C" natl inputl(ioaddr port);
extern "C" void do_log(log_sev severity, const char* text, natl length);
[[noreturn]] void fpanic(const char* format, ...);

template <typename T> T min(T left, T right) { return right < left ? right : left; }
template <typename T> T max(T left, T right) { return left < right ? right : left; }
