/**
 * Every list of words that ConstLens reads in a name. A name may say that a wrap is meant, give a unit or the role of a
 * constant, or stand for a function whose body cannot be read. It never hides a known value or an outside number.
 */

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
  /** `encoding/binary` has many imitations. */
  usesBits: /^((read|get|put|append|write|be|le)_?){0,2}uint(16|32|64)(be|le)?$/i,
};

/** A package variable of this name holds an error. */
export const ERROR_NAME = /^(err|eof)/i;

/** The last word of a name for a number that is meant to wrap. */
export const HASH_WORD =
  /^(\w*hash(e[dr]|ing)?|crc|(check|c|ck)sum|digest|fingerprint|fnv|murmur|adler|(fast|cheap)?rand|random|p?rng|rnd|lcg|seed|nonce|salt)$/;

/** A word in the name of a function that orders two things. */
export const COMPARING_WORD = /^(cmp|compare[rd]?|comparator|comparison|order|ordering|sort|sorter|by)$/;

/** A word in the name of a delay, or of the count that it grows with. */
export const RETRY_WORD = /^(attempts?|retry|retries|try|tries|fail(s|ures?)?|back|backoff|delay|wait|sleep)$/;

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
