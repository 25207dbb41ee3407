/** One section of a client's settings, such as `go`. Nothing in it is trusted to have the right type. */
export class Section {
  private readonly values: Record<string, unknown>;

  constructor(
    readonly name: string,
    values: unknown,
    private readonly complain: (message: string) => void,
  ) {
    this.values = isRecord(values) ? values : {};
  }

  keys(): string[] {
    return Object.keys(this.values);
  }

  /** Undefined where it is unset or empty, which is how VS Code sends a default. */
  text(key: string): string | undefined {
    return this.checked(key, 'a string', (value) => typeof value === 'string') || undefined;
  }

  flag(key: string): boolean | undefined {
    return this.checked(key, 'true or false', (value) => typeof value === 'boolean');
  }

  /** A single string counts as a list of one. */
  list(key: string): string[] | undefined {
    const value = this.at(key);
    if (typeof value === 'string') return value === '' ? undefined : [value];
    // Clients written in Lua may send an empty list as an empty object.
    if (isRecord(value) && Object.keys(value).length === 0) return [];
    return this.checked(key, 'a list of strings', isStringList);
  }

  section(key: string): Section {
    const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;
    const values = this.checked(key, 'an object', (value): value is object => isRecord(value) || isEmptyList(value));
    return new Section(`${this.name}.${key}`, values, this.complain);
  }

  /** The members that can be environment variables. */
  variables(): Record<string, string> {
    const usable = Object.entries(this.values).filter(([, value]) => ['string', 'number'].includes(typeof value));
    return Object.fromEntries(usable.map(([name, value]) => [name, String(value)]));
  }

  reject(key: string, why: string): void {
    this.complain(ignoredSetting(`${this.name}.${key}`, why));
  }

  private checked<Value>(key: string, wanted: string, is: (value: unknown) => value is Value): Value | undefined {
    const value = this.at(key);
    if (value === undefined || is(value)) return value;
    this.reject(key, `it must be ${wanted}, not ${JSON.stringify(value)}`);
    return undefined;
  }

  /** A dotted key may be written as one name or as nested objects. */
  private at(key: string): unknown {
    const member = (parent: unknown, name: string): unknown => (isRecord(parent) ? parent[name] : undefined);
    return this.values[key] ?? key.split('.').reduce(member, this.values) ?? undefined;
  }
}

export function ignoredSetting(name: string, why: string): string {
  return `${name} is ignored: ${why}`;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isStringList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}
