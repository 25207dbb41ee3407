/** Control characters, line separators, and the marks that reorder text on the screen. */
// eslint-disable-next-line no-control-regex
export const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;
