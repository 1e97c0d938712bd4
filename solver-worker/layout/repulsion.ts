/**
 * The push of every point on every other, falling with the square of distance, by a walk over pairs of k-d tree cells.
 * Cells far apart act on each other as wholes, through a force and its gradient that are then handed down to the points.
 * Cost: O(n log n) to build the tree and about O(n) for the walk.
 */
const LEAF_SIZE = 6;
/** Two cells are far apart when their radii add up to less than this share of their distance. */
const OPENING = 0.8;
/** Added to squared distances, so that points at one place push finitely. */
const SOFTENING = 1e-4;

class Cell {
  x = 0;
  y = 0;
  radius = 0;
  low: Cell | null = null;
  high: Cell | null = null;
  forceX = 0;
  forceY = 0;
  gradientXX = 0;
  gradientXY = 0;
  gradientYY = 0;

  /** Holds the points order[start .. end - 1]. */
  constructor(
    readonly start: number,
    readonly end: number,
  ) {}
}

export class Repulsion {
  readonly forceX: Float64Array;
  readonly forceY: Float64Array;
  private readonly order: Int32Array;

  constructor(
    private readonly x: Float64Array,
    private readonly y: Float64Array,
  ) {
    this.forceX = new Float64Array(x.length);
    this.forceY = new Float64Array(x.length);
    this.order = Int32Array.from(x.keys());
  }

  /** Sets `forceX` and `forceY` from where the points are now. */
  update(): void {
    this.forceX.fill(0);
    this.forceY.fill(0);
    const cells = [new Cell(0, this.x.length)];
    for (const cell of cells) {
      this.split(cell);
      if (cell.low && cell.high) cells.push(cell.low, cell.high);
    }
    this.walkPairs(cells[0]);
    for (const cell of cells) this.handDown(cell);
  }

  private split(cell: Cell): void {
    const { x, y, order } = this;
    const { start, end } = cell;
    let sumX = 0;
    let sumY = 0;
    for (let slot = start; slot < end; slot++) {
      sumX += x[order[slot]];
      sumY += y[order[slot]];
    }
    cell.x = sumX / (end - start);
    cell.y = sumY / (end - start);
    let widerThanTall = 0;
    let farthest = 0;
    for (let slot = start; slot < end; slot++) {
      const dx = x[order[slot]] - cell.x;
      const dy = y[order[slot]] - cell.y;
      widerThanTall += dx * dx - dy * dy;
      farthest = Math.max(farthest, dx * dx + dy * dy);
    }
    cell.radius = Math.sqrt(farthest);
    if (end - start <= LEAF_SIZE) return;

    const axis = widerThanTall > 0 ? x : y;
    const centre = widerThanTall > 0 ? cell.x : cell.y;
    let middle = start;
    for (let slot = start; slot < end; slot++) {
      const point = order[slot];
      if (axis[point] >= centre) continue;
      order[slot] = order[middle];
      order[middle++] = point;
    }
    if (middle === start || middle === end) middle = (start + end) >> 1;
    cell.low = new Cell(start, middle);
    cell.high = new Cell(middle, end);
  }

  private walkPairs(root: Cell): void {
    const pairs = [root, root];
    while (pairs.length > 0) {
      const a = pairs.pop()!;
      const b = pairs.pop()!;
      const dx = a.x - b.x;
      const dy = a.y - b.y;
      const reach = (a.radius + b.radius) / OPENING;
      if (a === b) {
        if (a.low && a.high) pairs.push(a.low, a.low, a.high, a.high, a.low, a.high);
        else this.pushPoints(a, a);
      } else if (reach * reach <= dx * dx + dy * dy) pushCells(a, b, dx, dy);
      else if (a.low && a.high && (a.radius >= b.radius || !b.low)) pairs.push(a.low, b, a.high, b);
      else if (b.low && b.high) pairs.push(a, b.low, a, b.high);
      else this.pushPoints(a, b);
    }
  }

  private pushPoints(a: Cell, b: Cell): void {
    const { x, y, order, forceX, forceY } = this;
    for (let slot = a.start; slot < a.end; slot++) {
      const v = order[slot];
      for (let other = a === b ? slot + 1 : b.start; other < b.end; other++) {
        const w = order[other];
        const dx = x[v] - x[w];
        const dy = y[v] - y[w];
        const squared = dx * dx + dy * dy + SOFTENING;
        const strength = 1 / (squared * Math.sqrt(squared));
        forceX[v] += dx * strength;
        forceY[v] += dy * strength;
        forceX[w] -= dx * strength;
        forceY[w] -= dy * strength;
      }
    }
  }

  private handDown(cell: Cell): void {
    if (cell.low && cell.high) {
      inherit(cell.low, cell);
      inherit(cell.high, cell);
      return;
    }
    for (let slot = cell.start; slot < cell.end; slot++) {
      const v = this.order[slot];
      const dx = this.x[v] - cell.x;
      const dy = this.y[v] - cell.y;
      this.forceX[v] += cell.forceX + cell.gradientXX * dx + cell.gradientXY * dy;
      this.forceY[v] += cell.forceY + cell.gradientXY * dx + cell.gradientYY * dy;
    }
  }
}

function pushCells(a: Cell, b: Cell, dx: number, dy: number): void {
  const squared = dx * dx + dy * dy + SOFTENING;
  const strength = 1 / (squared * Math.sqrt(squared));
  receive(a, dx, dy, strength * (b.end - b.start), 3 / squared);
  receive(b, -dx, -dy, strength * (a.end - a.start), 3 / squared);
}

function receive(cell: Cell, dx: number, dy: number, strength: number, falloff: number): void {
  cell.forceX += strength * dx;
  cell.forceY += strength * dy;
  cell.gradientXX += strength * (1 - falloff * dx * dx);
  cell.gradientXY -= strength * falloff * dx * dy;
  cell.gradientYY += strength * (1 - falloff * dy * dy);
}

function inherit(child: Cell, parent: Cell): void {
  const dx = child.x - parent.x;
  const dy = child.y - parent.y;
  child.forceX += parent.forceX + parent.gradientXX * dx + parent.gradientXY * dy;
  child.forceY += parent.forceY + parent.gradientXY * dx + parent.gradientYY * dy;
  child.gradientXX += parent.gradientXX;
  child.gradientXY += parent.gradientXY;
  child.gradientYY += parent.gradientYY;
}
