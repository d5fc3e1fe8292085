/** A processor that never idles still sees the device work and the timer tick, this many steps apart. */
export const NUDGE_STEPS = 20_000;
/** After this many steps without progress, a device that the scenario holds back is let go. */
export const RELEASE_STEPS = 1_000_000;
/** Steps without progress that make a runaway: in the driver, and in a user program, which may simply be computing. */
export const DRIVER_QUIET_STEPS = 3_000_000;
export const USER_QUIET_STEPS = 100_000_000;
/** The same two thresholds in system calls and port accesses by the driver, which cost far more than an instruction. */
export const RELEASE_REQUESTS = 8_000;
export const QUIET_REQUESTS = 20_000;
/** Times that a sleeper may wake up with no progress before a settling scenario goes on, and before it is a runaway. */
export const SETTLE_WAKEUPS = 32;
export const QUIET_WAKEUPS = 1_000;
/** A whole run: of our scenarios, and of the student's own program. */
export const SCENARIO_STEPS = 20_000_000;
export const OWN_PROGRAM_STEPS = 200_000_000;
/** How long the course's test is given to finish once a monitor has found an error. */
export const STEPS_AFTER_ERROR = 2_000_000;
export const REQUESTS_AFTER_ERROR = 10_000;
/** Characters of console and log output in one run. */
export const MAX_OUTPUT = 16 * 2 ** 20;
/** Long work yields to its host at least this often. */
export const SLICE_STEPS = 200_000;
