/** The flags of `go build` that decide which files and modules are read. */

export interface BuildFlags {
  /** From the last `-tags`. */
  readonly tags: readonly string[] | undefined;
  /** The tags that `-race`, `-msan` and `-asan` add to any others. */
  readonly sanitizers: readonly string[];
  /** `vendor`, `mod` or `readonly`. */
  readonly mod: string | undefined;
  /** The file to read in place of go.mod, as written. */
  readonly modfile: string | undefined;
}

const SANITIZERS = ['race', 'msan', 'asan'];

/** Their value may be the next word, which can itself look like a flag, as in `-gcflags -race`. */
const TAKES_VALUE = /^(tags|mod|modfile|\w+flags)$/;

/** Takes the words of a command line. A later flag wins, and an unknown one is passed over. */
export function readBuildFlags(words: readonly string[]): BuildFlags {
  const values = new Map<string, string>();
  for (let index = 0; index < words.length; index++) {
    const [, name, value] = /^--?([^=]+)(?:=(.*))?$/s.exec(words[index]) ?? [];
    if (name) values.set(name, value ?? (TAKES_VALUE.test(name) ? (words[++index] ?? '') : 'true'));
  }
  const tags = values.get('tags');
  return {
    tags: tags === undefined ? undefined : tagsListedIn(tags),
    sanitizers: SANITIZERS.filter((name) => /^(1|t|true)$/i.test(values.get(name) ?? '')),
    mod: values.get('mod') || undefined,
    modfile: values.get('modfile') || undefined,
  };
}

/** Splits GOFLAGS as `go` does: at spaces, except in a word that has quotes around all of it. */
export function splitQuoted(text: string): string[] {
  return Array.from(text.matchAll(/"([^"]*)"|'([^']*)'|\S+/g), ([word, double, single]) => double ?? single ?? word);
}

/** Commas separate tags. Where there is a space or a single quote, `go` reads the older form, a list of words. */
function tagsListedIn(value: string): string[] {
  return (/[ ']/.test(value) ? splitQuoted(value) : value.split(',')).filter((tag) => tag !== '');
}
