/** A tournament tree: the least among items 0 .. size - 1, whose keys change often. Absent items have key Infinity. */
export class Tournament {
  private readonly keys: Float64Array;
  /** Match i is between the winners at 2i and 2i + 1; item v enters at size + v. */
  private readonly winners: Int32Array;

  constructor(private readonly size: number) {
    this.keys = new Float64Array(size).fill(Infinity);
    this.winners = new Int32Array(2 * size);
    for (let at = 2 * size - 1; at > 0; at--) this.winners[at] = at >= size ? at - size : this.winners[2 * at];
  }

  get least(): number {
    return this.winners[1];
  }

  /** O(log size), and usually O(1). */
  set(item: number, key: number): void {
    const { keys, winners } = this;
    keys[item] = key;
    for (let match = (this.size + item) >> 1; match > 0; match >>= 1) {
      const left = winners[2 * match];
      const right = winners[2 * match + 1];
      const winner = keys[right] < keys[left] ? right : left;
      if (winner === winners[match] && winner !== item) return;
      winners[match] = winner;
    }
  }
}
