/*
 * Options for clang's front end and assembler, which are called directly: the driver would look around the host for
 * headers and configuration files, and would start two more processes for each assembly file.
 */

const TARGET = ['-triple', 'x86_64-unknown-none-elf', '-target-cpu', 'x86-64'];
const DEBUG_INFO = ['-debug-info-kind=standalone', '-dwarf-version=4', '-fdebug-compilation-dir=.'];

const FRONT_END = [
  ...TARGET,
  '-disable-free', '-nostdsysteminc', '-nobuiltininc', '-fgnuc-version=4.2.1', '-disable-pragma-debug-crash',
  '-source-date-epoch', '0', '-ferror-limit', '20', '-fno-caret-diagnostics',
];

export const CPP_FLAGS = [
  ...FRONT_END,
  ...DEBUG_INFO,
  '-x', 'c++', '-std=gnu++17', '-emit-obj', '-O0', '-disable-llvm-verifier', '-discard-value-names', '-debugger-tuning=gdb',
  '-ffreestanding', '-fno-rtti', '-fno-threadsafe-statics', '-fc++-static-destructors=none', '-mconstructor-aliases',
  '-mrelocation-model', 'pic', '-pic-level', '2', '-pic-is-pie', '-mframe-pointer=all', '-disable-red-zone',
  // With no floating-point unit in the machine, arithmetic on floats becomes a link error that names its line.
  '-target-feature', '-sse', '-target-feature', '-mmx', '-target-feature', '+soft-float', '-msoft-float', '-no-implicit-float',
  // Students test `new` for null, and an unfinished function must return rather than trap.
  '-fcheck-new', '-fno-strict-return',
];

export const WARNING_FLAGS = [
  // Mistakes that break drivers.
  '-Wreturn-type', '-Wuninitialized', '-Wparentheses', '-Wmisleading-indentation', '-Winfinite-recursion',
  '-Wtautological-bitwise-compare', '-Wtautological-overlap-compare', '-Wself-assign', '-Wsizeof-array-argument',
  // What g++ accepts and clang refuses or frowns upon.
  '-Wno-c++11-narrowing', '-Wno-register', '-Wno-writable-strings', '-Wno-vla', '-Wno-reserved-user-defined-literal',
  '-Wno-invalid-constexpr', '-Wno-non-pod-varargs', '-Wno-c99-designator', '-Wno-c++20-extensions', '-Wno-c++23-extensions',
  '-Wno-missing-template-arg-list-after-template-kw', '-Wno-invalid-token-paste', '-Wno-elaborated-enum-base',
  '-Wno-error=parentheses',
  // The course's own habits.
  '-Wno-main', '-Wno-new-returns-null', '-Wno-implicit-exception-spec-mismatch', '-Wno-inline-new-delete',
  '-Wno-return-type-c-linkage', '-Wno-logical-op-parentheses', '-Wno-bitwise-op-parentheses', '-Wno-unknown-attributes',
  '-Wno-parentheses-equality', '-Wno-nontrivial-memcall', '-Wno-int-to-pointer-cast', '-Wno-invalid-source-encoding',
  '-Wno-pragma-once-outside-header',
  // clang takes a pasted non-breaking space for a blank, but the exam's g++ refuses it.
  '-Werror=unicode-whitespace',
];

export const LIBRARY_FLAGS = ['-w', '-ffunction-sections', '-fdata-sections'];

export const PREPROCESSOR_FLAGS = [...FRONT_END, '-x', 'assembler-with-cpp', '-E', '-Wno-invalid-pp-token'];

export const ASSEMBLER_FLAGS = [...TARGET, ...DEBUG_INFO, '-filetype', 'obj', '-mrelocation-model', 'pic'];

export const LINKER_FLAGS = [
  '-m', 'elf_x86_64', '-static', '--gc-sections', '--no-relax', '-z', 'norelro', '-z', 'max-page-size=4096', '--threads=1',
  '--error-limit=20', '--no-mmap-output-file', '-O0',
  // `#pragma comment(lib, ...)` would make the linker open any file.
  '--no-dependent-libraries',
];
