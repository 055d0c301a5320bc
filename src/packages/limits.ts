// The bounds on reading a package. They count work, never time, so that results are the same on every machine.
// Past one, the call is unknown, and keeps the errors that were found by then.

/** Characters in one file. */
export const MAX_FILE_SIZE = 2_000_000;
/** Characters and files that one import may bring in, its dependencies included. */
export const MAX_LOADED_SIZE = 3_000_000;
export const MAX_LOADED_FILES = 1_500;
/** Of those characters, how many may be in other packages. What a reader handles is seldom made further away. */
export const MAX_FOREIGN_SIZE = 1_200_000;
/** What a character of a minified file counts for in those two, since it holds that much more code. */
export const MINIFIED_WEIGHT = 4;
/** Characters whose trees stay in memory, over all packages. */
export const MAX_KEPT_SIZE = 16_000_000;

/** Expressions evaluated to load a module with all that it imports. */
export const LOAD_STEPS = 600_000;
/** Expressions evaluated for one call. From a third of this on, the calls of each function are merged. */
export const CALL_STEPS = 120_000;
/** A call that takes more shares its reading with others, and its result is not looked into. No unseen instance gets more. */
export const COSTLY_STEPS = 15_000;
/** Work that is under way at a bound gets this much more, so that what has been found reaches the callers. */
export const GRACE = 0.4;

/** Over all the questions about one module. No ordinary use comes near it. */
export const ENTRY_STEPS = 8_000_000;

/** Calls within calls. */
export const MAX_CALL_DEPTH = 60;
/** Steps that one loop may take turn by turn, while loading and after. */
export const UNROLLED_LOAD_STEPS = 100_000;
export const UNROLLED_STEPS = 4_000;

/** Constants and objects that one value tells apart. */
export const MAX_STRINGS = 8;
export const MAX_NUMBERS = 2;
export const MAX_OBJECTS = 16;
export const MAX_FUNCTIONS = 100;
/** Characters in a string that is worked out. */
export const MAX_TEXT = 2_000;
