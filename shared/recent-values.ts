/** Remembers the values of the last few keys asked for: a least-recently-used cache. */
export class RecentValues<Value> {
  /** A Map keeps the order of insertion, so the least recently used comes first. */
  private readonly values = new Map<string, Value>();

  constructor(private readonly limit: number) {}

  get(key: string, make: () => Value): Value {
    const known = this.values.get(key);
    this.values.delete(key);
    // Room is made first: a value can be a whole network, and one more than the limit may not fit in memory.
    if (this.values.size >= this.limit) this.values.delete(this.values.keys().next().value as string);
    const value = known ?? make();
    this.values.set(key, value);
    return value;
  }
}
