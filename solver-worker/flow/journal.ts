/** An array of numbers whose writes can be taken back, in time proportional to their number. */
export class Journal {
  readonly values: Float64Array;
  /** Writes are remembered only while this is set. */
  recording = false;
  size = 0;
  private places = new Int32Array(1024);
  private earlier = new Float64Array(1024);

  constructor(length: number) {
    this.values = new Float64Array(length);
  }

  set(place: number, value: number): void {
    if (this.recording) {
      if (this.size === this.places.length) this.grow();
      this.places[this.size] = place;
      this.earlier[this.size++] = this.values[place];
    }
    this.values[place] = value;
  }

  /** Takes back the latest write, and says where it was. */
  undo(): number {
    const place = this.places[--this.size];
    this.values[place] = this.earlier[this.size];
    return place;
  }

  private grow(): void {
    const { places, earlier } = this;
    this.places = new Int32Array(2 * places.length);
    this.earlier = new Float64Array(2 * earlier.length);
    this.places.set(places);
    this.earlier.set(earlier);
  }
}
