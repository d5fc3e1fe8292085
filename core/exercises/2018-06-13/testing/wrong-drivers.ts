import { assembly } from './wrong/assembly';
import { calls } from './wrong/calls';
import { handler } from './wrong/handler';
import { races } from './wrong/races';
import { ring } from './wrong/ring';

/** Model-labelled. Each is a small edit of the reference solution. */
export const WRONG_DRIVERS = { races, ring, calls, handler, assembly };
