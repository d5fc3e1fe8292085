/** Among a program's sources, everything under this folder is ours and read-only. */
export const OWN_FOLDER = 'celab/';
/** The guest library, which findings and the debugger step over. */
export const LIBRARY_FOLDER = 'celab/lib/';
