// Everything that a user program needs.
#pragma once
#include <lib.h>
#include <primitives.h>
#include <sys.h>
