/**
 * The scanner's memory. Both the AssemblyScript and the TypeScript import this.
 *
 *   | plan | known keys | input | starts | cells | extras | new words | slots | words |
 *
 * plan:      what to read. A header, then a record for each field, then the format's own table.
 * input:     whole lines, the last of which has its ending.
 * starts:    for each row that has been scanned, where it starts in the input.
 * cells:     for each row and field, | value: f64 | tag: i32 | reference: i32 |
 * extras:    a JSON array of the strings that the dictionary lacks, and of values that the scanner leaves to
 *            `JSON.parse`. One call makes them all, and no string keeps another alive.
 * new words: for each string that has entered the dictionary, its place among the extras.
 * slots:     the dictionary's hash table, each | hash | the address of a word |
 * words:     each | id | length | bytes, and zeros up to the next multiple of 32 |
 *
 * A reference from 0 up is an id in the dictionary. Any other is `~place` among the extras.
 */
/** The compiler keeps its own few constants below this. */
export const PLAN = 8192;
export const PLAN_BYTES = 196_608;
export const KNOWN_KEYS = PLAN + PLAN_BYTES;
export const KNOWN_KEY_BYTES = 32;
export const MOST_KNOWN_KEYS = 128;
export const INPUT = 262_144;
export const INPUT_BYTES = 1_052_672;
/** A vector may be loaded from the input's last byte. */
export const STARTS = INPUT + INPUT_BYTES + 1024;
export const MOST_ROWS = 4096;
export const CELLS = STARTS + 4 * MOST_ROWS;
export const CELLS_BYTES = 524_288;
export const EXTRAS = CELLS + CELLS_BYTES;
/** A control character takes six bytes there. */
export const NEW_WORDS = EXTRAS + 7 * INPUT_BYTES;
const MOST_WORDS = 131_072;
export const SLOTS = NEW_WORDS + 4 * MOST_WORDS;
export const SLOT_COUNT = 2 * MOST_WORDS;
export const WORDS = SLOTS + 8 * SLOT_COUNT;
export const END = WORDS + 8_388_608;

export const FIELD_COUNT = PLAN;
export const COLUMN_COUNT = PLAN + 4;
export const SEPARATOR = PLAN + 8;
export const DECIMAL_MARK = PLAN + 12;
/** For CSV and logs, each column's field or -1, as an i32. For JSON, the fields' names. */
export const TABLE = PLAN + 16;
/** An f64, by which a time that is a number is multiplied. The field's range applies before that. */
export const TIME_SCALE = PLAN + 24;
export const FIELDS = PLAN + 32;

export const FIELD_BYTES = 48;
export const FIELD_KIND = 0;
export const FIELD_FLAGS = 4;
export const FIELD_NAME = 8;
export const FIELD_NAME_BYTES = 12;
export const FIELD_LEAST = 16;
export const FIELD_MOST = 24;
/** The scanner's own record of how well the dictionary serves the field. */
export const FIELD_LOOKUPS = 32;
export const FIELD_MISSES = 36;
export const FIELD_BYPASS = 40;
export const FIELD_LAST_BYPASS = 44;

export const TEXT = 0;
export const INTEGER = 1;
export const FLOAT = 2;
export const TIME = 3;
export const BOOLEAN = 4;
/** Any JSON value, as an extra. */
export const JSON_VALUE = 5;
/** The same, but an integer is put in quotes, which keeps its digits. */
export const JSON_DIGITS = 6;

export const MAY_BE_ABSENT = 1;
export const MAY_BE_NULL = 2;

export const CELL_BYTES = 16;
export const CELL_TAG = 8;
export const CELL_REFERENCE = 12;

export const PRESENT = 0;
export const ABSENT = 1;
export const NULL = 2;
/** A time with no zone, as if it were in UTC. */
export const LOCAL = 3;
/** A number that is among the extras. */
export const EXTRA = 4;

/** The columns of an access log. */
export const LOG_HOST = 0;
export const LOG_USER = 1;
export const LOG_TIME = 2;
export const LOG_METHOD = 3;
export const LOG_PATH = 4;
export const LOG_QUERY = 5;
export const LOG_PROTOCOL = 6;
export const LOG_STATUS = 7;
export const LOG_BYTES = 8;
export const LOG_REFERRER = 9;
export const LOG_AGENT = 10;
