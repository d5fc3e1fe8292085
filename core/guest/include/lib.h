// The user library.
#pragma once
#include <sys.h>

int printf(const char* format, ...);
void writeconsole(const char* text, natq length);
// Nobody is at the keyboard, so it returns at once.
void pause();
natl getpid();
