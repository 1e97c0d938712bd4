/** Variables of a reflected Halpern iteration: each step reflects them about their projection, and pulls them towards the anchor. */
export class Iterate {
  readonly point: Float64Array;
  readonly anchor: Float64Array;
  readonly projected: Float64Array;

  constructor(length: number) {
    this.point = new Float64Array(length);
    this.anchor = new Float64Array(length);
    this.projected = new Float64Array(length);
  }

  begin(at: number, value: number): void {
    this.point[at] = value;
    this.anchor[at] = value;
    this.projected[at] = value;
  }

  /** Returns the reflection. */
  advance(at: number, projected: number, pull: number): number {
    const reflected = 2 * projected - this.point[at];
    this.projected[at] = projected;
    this.point[at] = reflected + pull * (this.anchor[at] - reflected);
    return reflected;
  }

  /** The square of the way from the anchor to the projection, in the norm of these steps. */
  movement(step: Float64Array): number {
    let squared = 0;
    for (let at = 0; at < step.length; at++)
      if (step[at] > 0) squared += (this.projected[at] - this.anchor[at]) ** 2 / step[at];
    return squared;
  }

  beginAll(values: Float64Array): void {
    for (const copy of [this.point, this.anchor, this.projected]) copy.set(values);
  }
}
