/** Such as "no files", "1 file" or "1,200 files". */
export function counted(count: number, noun: string): string {
  return `${count === 0 ? 'no' : count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** In a label, `$(name)` would be drawn as an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, '\\$&');
}

/** In a notification, `[text](command:...)` would be a link. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}
