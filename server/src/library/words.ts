/**
 * Every list of words that ConstLens reads in a name. A name may say that a wrap is meant, give a unit, or stand for a
 * function whose body cannot be read. It never hides a known value or an outside number.
 */

/** The words of a name in lower case: `maxHTTPRetries` and `MAX_HTTP_RETRIES` both give max, http and retries. */
export function wordsOf(name = ''): string[] {
  const words = name.match(/\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|\d+/gu) ?? [];
  return words.map((word) => word.toLowerCase());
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
