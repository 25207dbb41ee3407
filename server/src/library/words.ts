/**
 * Every list of words that ConstLens reads in a name. A name may say that a wrap is meant, give a unit or the role of a
 * constant, or stand for a function whose body cannot be read. It never hides a known value or an outside number.
 */
import {
  BINARY_SIZES,
  BYTES,
  DAYS,
  DECIMAL_SIZES,
  HOURS,
  MICROSECONDS,
  MILLISECONDS,
  MINUTES,
  NANOSECONDS,
  SECONDS,
  type Scale,
} from '../values/scales';

/** The words of a name in lower case: `maxHTTPRetries` and `MAX_HTTP_RETRIES` both give max, http and retries. */
export function wordsOf(name = ''): string[] {
  const words = name.match(/\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|\d+/gu) ?? [];
  return words.map((word) => word.toLowerCase());
}

/** How many words all the names have in common at their start. */
export function sharedWordCount(names: readonly (readonly string[])[]): number {
  const [first = []] = names;
  const differing = first.findIndex((word, index) => names.some((words) => words[index] !== word));
  return differing < 0 ? first.length : differing;
}

/** What a function is taken to do where it has no summary. */
export const FUNCTION_NAMES = {
  endsProgram: /^(fatal|panic|throw$|die$|exitf?$|failNow$)/i,
  counts: /^(Len|Cap|Size|(En|De)codedLen|Num[A-Z]\w*)$/,
  /** As a method of an interface. */
  movesBytes: /^(Read|Write)(At|String|From|To)?$/,
  /** Gives the same result each time. */
  gets: /^(Get[A-Z]\w*|Len|Size)$/,
  makesError: /^(New|Errorf?|Wrapf?|[nN]ew\w*Error)$/,
  sumsHash: /^Sum(32|64)/,
  /** `encoding/binary` has many imitations. */
  usesBits: /^((read|get|put|append|write|be|le)_?){0,2}uint(16|32|64)(be|le)?$/i,
};

/** A package variable of this name holds an error. */
export const ERROR_NAME = /^(err|eof)/i;

/** The last word of a name for a number that is meant to wrap. */
export const HASH_WORD =
  /^(\w*hash(e[dr]|ing)?|crc|(check|c|ck)sum|digest|fingerprint|fnv|murmur|adler|(fast|cheap)?rand|random|p?rng|rnd|lcg|seed|nonce|salt)$/;

/** A word in the name of a length or a position. */
export const EXTENT_WORD = /^(len|cap|length|size|offset)$/;

/** A word in the name of a function that orders two things. */
export const COMPARING_WORD = /^(cmp|compare[rd]?|comparator|comparison|order|ordering|sort|sorter|by)$/;

/** A word in the name of a delay, or of the count that it grows with. */
export const RETRY_WORD = /^(attempts?|retry|retries|try|tries|fail(s|ures?)?|back|backoff|delay|wait|sleep)$/;

/** A word in the name of something that takes real time. */
export const WAIT_WORD =
  /^(timeout|deadline|ttl|wait|sleep|delay|pause|backoff|interval|period|grace|expir(y|e|ation)|lifetime|keepalive|alive|cooldown|linger)s?$/;

/** Of those, what a test really waits for. It makes up a lifetime or an interval, and seldom lets it pass. */
export const WAITED_IN_TESTS = /^(timeout|deadline|wait|sleep)s?$/;

/** A parameter with such a name leaves it to its function's name to say what it is. */
export const VAGUE_NAME = /^(.{0,2}|dur|duration|val|value)$/;

/** The last word of a name that states a unit. `second`, `min` and `day` mean other things as often. */
const UNIT_WORDS: readonly (readonly [RegExp, Scale])[] = [
  [/^(ns|nsecs?|nanos?|nanosec(ond)?s?)$/, NANOSECONDS],
  [/^(us|µs|usec(ond)?s?|micros?|microsec(ond)?s?)$/, MICROSECONDS],
  [/^(ms|msec(ond)?s?|millis?|mill?i?sec(ond)?s?)$/, MILLISECONDS],
  [/^(secs?|seconds)$/, SECONDS],
  [/^(mins|minutes)$/, MINUTES],
  [/^(hrs|hours)$/, HOURS],
  [/^days$/, DAYS],
  [/^bytes$/, BYTES],
  ...['kilo', 'mega', 'giga', 'tera'].flatMap((prefix, index): [RegExp, Scale][] => [
    [new RegExp(`^(${prefix[0]}b|(${prefix}|${prefix[0]})bytes)$`), DECIMAL_SIZES[index + 1]],
    [new RegExp(`^${prefix[0]}ib$`), BINARY_SIZES[index + 1]],
  ]),
];

/** Alone, these are as often a namespace, a pronoun or a number of seconds. */
const UNCLEAR_ALONE = /^(ns|nsecs?|us|micro|nano|[kmgt]b)$/;
/** With one of these the unit is not the number's own: `bytesPerSec`, `ticksFromMs`, `roundToSeconds`. */
const RELATING_WORD = /^(per|from|by|round|trunc|truncate|align)$/;
/** Before a unit, these make the name that of an amount: `oneMB`, `last7Days`. */
const AMOUNT_WORD = /^(\d+|an?|half|one|two|three|four|five|six|seven|eight|nine|ten|twelve|fifteen|\w+ty|hundred)$/;
const UNIT_PREFIX = /^(nano|micro|mill?i?|kilo|mega|giga|tera|[kmgt]i|[numkgt])$/;

const LAST_LETTERS = new Set(Array.from('bcdios', (letter) => letter.charCodeAt(0)));
const scalesInNames = new Map<string, Scale | undefined>();
const MAX_REMEMBERED_NAMES = 20_000;

/** The unit that the last word of a name states, as in `timeoutMs`, `TTLSeconds` and `sizeMiB`. */
export function scaleInName(name: string): Scale | undefined {
  // Nearly every name is ruled out by its last letter.
  if (!LAST_LETTERS.has(name.charCodeAt(name.length - 1) | 0x20)) return undefined;
  if (scalesInNames.has(name)) return scalesInNames.get(name);
  if (scalesInNames.size === MAX_REMEMBERED_NAMES) scalesInNames.clear();
  // `wordsOf` reads `TTLMs` as one word, as it does `IDs`.
  const scale = scaleInWords(wordsOf(name.replace(/(?<=\p{Lu}{2})[MNU]s$/u, '_$&')));
  scalesInNames.set(name, scale);
  return scale;
}

function scaleInWords(words: string[]): Scale | undefined {
  const scaleOf = (word = ''): Scale | undefined => UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1];
  // `milliSeconds` and `MiB` are one word. The `n` of `nSeconds` and `nBytes` is a count.
  const [prefix = '', last = ''] = words.slice(-2);
  if (UNIT_PREFIX.test(prefix) && prefix !== 'n' && scaleOf(prefix + last)) words.splice(-2, 2, prefix + last);
  const [unit, before = ''] = words.toReversed();
  if (words.some((word) => RELATING_WORD.test(word)) || AMOUNT_WORD.test(before)) return undefined;
  // `bytesSec` is a rate, and `secToNanos` and `msInSec` may be factors.
  if (words.slice(0, -1).some((word) => scaleOf(word))) return undefined;
  return words.length === 1 && UNCLEAR_ALONE.test(unit) ? undefined : scaleOf(unit);
}

/** What a word in the name of an enum's member says of its role. */
export const MEMBER_WORDS = {
  /** It is zero on purpose. */
  nothing:
    /^(no|none|not|nothing|zero|nil|null|empty|unknown|invalid|illegal|bad|undefined|undef|unset|unspecified|unused|reserved|default|normal|plain|off|disabled)$/,
  /** It has the bits of several others. */
  union: /^(all|both|any|either|every|everything|full|mask|bits|and|or|rw|rdwr|duplex|bidirectional)$/,
  /** It marks where a group of members starts or ends. */
  marker: /^(beg|begin|start|first|end|last|min|max)$/,
  /** It counts the others. */
  count:
    /^(n|nb|num|number|count|cnt|total|len|length|size|max|maximum|limit|last|end|top|upper|bound|boundary|sentinel|guard|fence)$/,
  /** These add nothing to a count's name, as in `maxValidValue`. */
  filler: /^(of|valid|known|value|val|type|kind|enum|id|index|idx|marker|mark|code|plus|one|\d+)$/,
};

/** A comment that says that a member counts the others, such as "must be last". */
export const KEEP_LAST_COMMENT =
  /\b(must|should|keep|always|leave|stays?|remains?)\b[^.]{0,30}\b(last|at the (end|bottom))\b|\b(above|before) this\b|\bsentinel\b/i;

/** The name of a number that is meant as a type's limit. */
export const LIMIT_NAME = /max|min|limit|largest|smallest/i;

/** The name of a number that only happens to equal a limit: 2147483647 is a prime, and all ones are also -1. */
export const COINCIDENCE_NAME = /mask|prime|modulus|minus|negative|decrement|delta/i;
