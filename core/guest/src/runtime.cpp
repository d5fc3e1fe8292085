// What the course's modules each define for themselves: the locked heap and the old forms of some calls.
#include <sys.h>

extern "C" {
void* celab_allocate(size_t size, size_t alignment, bool paired);
void celab_free(void* block, bool paired);
void ctors();
}

static natl heap_lock;

void start_runtime()
{
	heap_lock = sem_ini(1);
	ctors();
}

static void* locked_allocate(size_t size, size_t alignment, bool paired)
{
	sem_wait(heap_lock);
	void* block = celab_allocate(size, alignment, paired);
	sem_signal(heap_lock);
	return block;
}

static void locked_free(void* block, bool paired)
{
	sem_wait(heap_lock);
	celab_free(block, paired);
	sem_signal(heap_lock);
}

void* mem_alloc(natl size) { return locked_allocate(size, 0, false); }
void mem_free(void* block) { locked_free(block, false); }
void* mem_alloc_aligned(natl size, natl alignment) { return locked_allocate(size, alignment, true); }
void mem_free_aligned(void* block) { locked_free(block, true); }
void* phys_alloc(size_t size, align_val_t alignment) { return operator new(size, alignment); }
void phys_dealloc(void* block) { operator delete(block); }

void* operator new(size_t size) { return locked_allocate(size, 0, false); }
void* operator new[](size_t size) { return operator new(size); }
void* operator new(size_t size, align_val_t alignment) { return locked_allocate(size, static_cast<size_t>(alignment), false); }
void* operator new[](size_t size, align_val_t alignment) { return operator new(size, alignment); }
void* operator new(size_t size, const std::nothrow_t&) noexcept { return operator new(size); }
void* operator new[](size_t size, const std::nothrow_t&) noexcept { return operator new(size); }
void* operator new(size_t size, align_val_t alignment, const std::nothrow_t&) noexcept { return operator new(size, alignment); }
void* operator new[](size_t size, align_val_t alignment, const std::nothrow_t&) noexcept { return operator new(size, alignment); }

void operator delete(void* block) noexcept { locked_free(block, false); }
void operator delete[](void* block) noexcept { operator delete(block); }
void operator delete(void* block, size_t) noexcept { operator delete(block); }
void operator delete[](void* block, size_t) noexcept { operator delete(block); }
void operator delete(void* block, align_val_t) noexcept { operator delete(block); }
void operator delete[](void* block, align_val_t) noexcept { operator delete(block); }
void operator delete(void* block, size_t, align_val_t) noexcept { operator delete(block); }
void operator delete[](void* block, size_t, align_val_t) noexcept { operator delete(block); }

natl activate_p(void body(int), int argument, natl priority, natl level)
{
	return activate_p(reinterpret_cast<void (*)(natq)>(body), argument, priority, level);
}
