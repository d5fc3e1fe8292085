// What the course's libce has and ours lacks, or has in another form. Each module defines operator new and delete itself.
#include <libce.h>

extern "C" {
void abort_p();
void celab_allocation_failed(size_t size, size_t alignment);
void* __real__Z17mem_alloc_alignedjj(natl size, natl alignment);

// An exam's own mem_alloc_aligned may fail on purpose, without asking the heap. The checks have to know.
void* __wrap__Z17mem_alloc_alignedjj(natl size, natl alignment)
{
	void* block = __real__Z17mem_alloc_alignedjj(size, alignment);
	if (!block)
		celab_allocation_failed(size, alignment);
	return block;
}
}

int snprintf(char* buffer, natl size, const char* format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	int length = vsnprintf(buffer, size, format, arguments);
	va_end(arguments);
	return length;
}

// The user library has its own. In the I/O module it goes to the log, where the course's test does not look.
int printf(const char* format, ...)
{
	char line[256];
	va_list arguments;
	va_start(arguments, format);
	int length = vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	flog(LOG_DEBUG, "%s", line);
	return length;
}

void pause() {}

void fpanic(const char* format, ...)
{
	char reason[256];
	va_list arguments;
	va_start(arguments, format);
	vsnprintf(reason, sizeof(reason), format, arguments);
	va_end(arguments);
	flog(LOG_ERR, "%s", reason);
	abort_p();
}

void* operator new[](size_t size) { return operator new(size); }
void* operator new[](size_t size, std::align_val_t alignment) { return operator new(size, alignment); }
void operator delete(void* block, size_t) noexcept { operator delete(block); }
void operator delete[](void* block) noexcept { operator delete(block); }
void operator delete[](void* block, size_t) noexcept { operator delete(block); }
void operator delete(void* block, std::align_val_t) noexcept { operator delete(block); }
void operator delete(void* block, size_t, std::align_val_t alignment) noexcept { operator delete(block, alignment); }
void operator delete[](void* block, std::align_val_t alignment) noexcept { operator delete(block, alignment); }
void operator delete[](void* block, size_t, std::align_val_t alignment) noexcept { operator delete(block, alignment); }
