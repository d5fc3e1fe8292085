// v6 has an align_val_t of its own, outside std.
#include "libce.h"

extern "C" void* celab_allocate(size_t size, size_t alignment, bool paired);
void* operator new(size_t size, align_val_t alignment);

void* alloc_aligned(size_t size, align_val_t alignment) { return celab_allocate(size, static_cast<size_t>(alignment), false); }
void* operator new[](size_t size, align_val_t alignment) { return operator new(size, alignment); }
