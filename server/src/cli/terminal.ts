export interface Terminal {
  readonly colour: boolean;
}

const STYLE_CODES = { bold: 1, red: 31, green: 32, yellow: 33, blue: 34 } as const;

export type Style = keyof typeof STYLE_CODES;

/** Undefined for a pipe or a file. */
export function terminalOf(stream: { readonly isTTY?: boolean }): Terminal | undefined {
  return stream.isTTY ? { colour: !process.env.NO_COLOR && process.env.TERM !== 'dumb' } : undefined;
}

export function paint(terminal: Terminal | undefined, style: Style, text: string): string {
  return terminal?.colour ? `\x1b[${STYLE_CODES[style]}m${text}\x1b[0m` : text;
}

/** The cells that a terminal gives to printable text: two for East Asian characters and emoji, none for an accent. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  // A string, since V8 checks a literal's Unicode classes whenever it parses the file.
  const wide = new RegExp(
    '[\\p{Emoji_Presentation}\\p{Ideographic}\\u3000-\\u33ff\\uac00-\\ud7a3\\uff01-\\uff60]|\\ufe0f',
    'u',
  );
  let width = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) width += wide.test(segment) ? 2 : 1;
  return width;
}
