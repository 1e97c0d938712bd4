/** Where everything goes in the chart of cost against peak load. The window and the reports draw the same layout. */
import { ticks } from 'd3-array';
import { counted, formatNumber, formatPercent } from '../format';
import type { Box, Point } from '../map/geometry';
import { LabelSpace } from '../map/labels';
import type { Result } from '../result';
import { listNames } from '../scenario/describe';
import type { Objective } from '../objective';

export interface ChartRun {
  /** Short enough to stand beside a point. */
  name: string;
  result: Pick<Result, 'cost' | 'stretch' | 'repaired'>;
}

/** A run's own placement, or its repair. */
export interface ChartEntry {
  /** Index of the run. */
  run: number;
  repair: boolean;
  name: string;
  cost: number;
  load: number;
}

/** Entries too close to tell apart share a mark. */
export interface ChartMark extends Point {
  entries: ChartEntry[];
  /** It lies beyond the axes and is drawn at their edge. Its label gives the true figure. */
  offScale: boolean;
  label: string;
  /** Null when there was no room. */
  labelBox: Box | null;
  /** Where a line from the mark meets a label that had to move away. */
  leader: Point | null;
}

export interface ChartLayout {
  area: Box;
  xTicks: { at: number; text: string }[];
  yTicks: { at: number; text: string }[];
  /** Of 100% load. */
  fullX: number;
  /** Null when there is no bound, or it lies far below every cost. */
  boundY: number | null;
  /** A staircase: the least cost found at each load or below. */
  frontier: Point[];
  /** From a placement that overloads to its repair. */
  repairs: [Point, Point][];
  marks: ChartMark[];
}

export interface ChartPage {
  width: number;
  height: number;
  /** Of all text. Other sizes follow from it. */
  fontSize: number;
  textWidth(text: string): number;
  /** What the costs measure. */
  objective: Objective;
}

/** A value is off the scale when it is more than this many times as far out as three quarters of the others. */
const OUTLIER_FACTOR = 3;
/** The least spread that counts, in load and as a share of cost. */
const LEAST_SPREAD = { load: 0.15, cost: 0.03 };
/** Room beyond the data, as shares of its range. Most marks lie just left of 100%, and their labels go further left. */
const PADDING = { left: 0.8, right: 0.12, bottom: 0.14, top: 0.24 };
/** From a mark to its label, in font sizes. */
const FARTHEST_WITHOUT_LEADER = 0.65;
const LABEL_DISTANCES = [0.65, 1.1, 1.8, 3.2, 4.8, 6.5];

export const shortNameOf = (label: string, epsilon: number | undefined): string =>
  epsilon === undefined ? label : `ε ${formatNumber(epsilon)}`;

/** A repair fits, but its own peak load is not recorded: it is drawn at 100%. */
function entriesOf(runs: readonly ChartRun[]): ChartEntry[] {
  return runs.flatMap(({ name, result: { cost, stretch, repaired } }, run) => [
    ...(cost !== null && stretch !== null ? [{ run, repair: false, name, cost, load: stretch }] : []),
    ...(repaired ? [{ run, repair: true, name: `${name} repaired`, cost: repaired.cost, load: 1 }] : []),
  ]);
}

/** The least value, the greatest that is no outlier, and how far from the least an outlier begins. */
function bulkOf(values: readonly number[], leastSpread: number): { low: number; high: number; reach: number } {
  const sorted = [...values].sort((a, b) => a - b);
  const low = sorted[0];
  const upperQuartile = sorted[Math.floor(0.75 * sorted.length - 0.5)];
  const reach = OUTLIER_FACTOR * Math.max(upperQuartile - low, leastSpread);
  return { low, high: sorted.findLast((value) => value <= low + reach)!, reach };
}

/** The entries than which no other is both cheaper and less loaded, least loaded first. */
function paretoFront(entries: readonly ChartEntry[]): ChartEntry[] {
  const front: ChartEntry[] = [];
  for (const entry of [...entries].sort((a, b) => a.load - b.load || a.cost - b.cost)) {
    if (entry.cost < (front.at(-1)?.cost ?? Infinity)) front.push(entry);
  }
  return front;
}

/** Names the placements as found, and only counts the repairs where there are several. */
function labelFor(entries: readonly ChartEntry[], nameOf: (entry: ChartEntry) => string, most: number): string {
  const repairs = entries.filter(({ repair }) => repair);
  if (repairs.length < 2 && entries.length <= most) return listNames(entries, nameOf, most);
  const found = listNames(
    entries.filter(({ repair }) => !repair),
    nameOf,
    most,
  );
  return [found, repairs.length > 0 && counted(repairs.length, 'repair')].filter(Boolean).join(', with ');
}

/** Labels keep off the marks, and off the frontier where they can. */
function placeLabels(
  marks: ChartMark[],
  area: Box,
  frontier: readonly Point[],
  { fontSize, textWidth }: ChartPage,
): void {
  const space = new LabelSpace(area);
  const half = fontSize / 2;
  frontier.slice(1).forEach((to, at) => {
    space.reserve({ left: frontier[at].x - 1, top: frontier[at].y - 1, right: to.x + 1, bottom: to.y + 1 }, true);
  });
  for (const { x, y } of marks) space.reserve({ left: x - half, top: y - half, right: x + half, bottom: y + half });
  for (const mark of marks) {
    const size = { width: textWidth(mark.label), height: 1.2 * fontSize };
    for (const [attempt, distance] of [...LABEL_DISTANCES, ...LABEL_DISTANCES].entries()) {
      const overFrontier = attempt >= LABEL_DISTANCES.length;
      const box = space.place({ x: mark.x, y: mark.y, radius: distance * fontSize, ...size }, overFrontier);
      if (!box) continue;
      const nearest = {
        x: Math.max(box.left, Math.min(box.right, mark.x)),
        y: Math.max(box.top, Math.min(box.bottom, mark.y)),
      };
      mark.labelBox = box;
      mark.leader = distance > FARTHEST_WITHOUT_LEADER ? nearest : null;
      break;
    }
  }
}

export const describeBound = (bound: number, { format }: Objective): string =>
  `Dashed: proven bound, ${format(bound, { round: 'down' })}`;

/** Where no link limits anything, every peak load is 0, and the chart would say nothing. */
export const hasNoLoad = (results: readonly Pick<Result, 'stretch'>[]): boolean =>
  results.length > 0 && results.every(({ stretch }) => stretch === 0);

/** Null when no run has both a cost and a peak load. */
export function layOutCostLoad(runs: readonly ChartRun[], bound: number, page: ChartPage): ChartLayout | null {
  const entries = entriesOf(runs);
  if (entries.length === 0) return null;
  const { width, height, fontSize, textWidth, objective } = page;
  const leastCost = Math.min(...entries.map(({ cost }) => cost));
  const loads = bulkOf([1, ...entries.map(({ load }) => load)], LEAST_SPREAD.load);
  const costs = bulkOf(
    entries.map(({ cost }) => cost),
    LEAST_SPREAD.cost * leastCost,
  );
  const showsBound = bound > 0 && bound >= costs.low - costs.reach;

  const [lowLoad, highLoad] = [loads.low, Math.max(1.04, loads.high)];
  const lowCost = showsBound ? Math.min(bound, costs.low) : costs.low;
  const costRange = costs.high - lowCost || LEAST_SPREAD.cost * lowCost || 1;
  const xFrom = Math.max(0, Math.min(lowLoad - 0.05 * (highLoad - lowLoad), 1 - PADDING.left * (highLoad - 1)));
  const xTo = highLoad + PADDING.right * (highLoad - xFrom);
  const yFrom = lowCost - PADDING.bottom * costRange;
  const yTo = costs.high + PADDING.top * costRange;

  const yValues = ticks(Math.max(0, yFrom), yTo, 5).filter(
    (value) => objective.kind !== 'sites' || Number.isInteger(value),
  );
  const left = Math.max(0, ...yValues.map((value) => textWidth(objective.format(value)))) + fontSize;
  const area = { left, top: 2 * fontSize, right: width - fontSize, bottom: height - 3.2 * fontSize };
  const toX = (load: number): number => area.left + ((load - xFrom) / (xTo - xFrom)) * (area.right - area.left);
  const toY = (cost: number): number => area.bottom - ((cost - yFrom) / (yTo - yFrom)) * (area.bottom - area.top);
  const isTooLoaded = ({ load }: ChartEntry): boolean => load > highLoad;
  const isTooDear = ({ cost }: ChartEntry): boolean => cost > costs.high;
  const pointOf = (entry: ChartEntry): Point => ({
    x: isTooLoaded(entry) ? area.right : toX(entry.load),
    y: isTooDear(entry) ? area.top : toY(entry.cost),
  });
  const nameOf = (entry: ChartEntry): string => {
    const beyond = [isTooDear(entry) && objective.format(entry.cost), isTooLoaded(entry) && formatPercent(entry.load)];
    return beyond.some(Boolean) ? `${entry.name} (${beyond.filter(Boolean).join(', ')})` : entry.name;
  };

  const marks: ChartMark[] = [];
  for (const entry of [...entries].sort((a, b) => Number(a.repair) - Number(b.repair))) {
    const { x, y } = pointOf(entry);
    // What fits and what does not are never shown as one, however near they lie.
    const shared = marks.find(
      (mark) => Math.hypot(mark.x - x, mark.y - y) < fontSize / 2 && mark.entries[0].load <= 1 === entry.load <= 1,
    );
    const offScale = isTooDear(entry) || isTooLoaded(entry);
    if (shared) shared.entries.push(entry);
    else marks.push({ x, y, entries: [entry], offScale, label: '', labelBox: null, leader: null });
  }
  for (const mark of marks) {
    const labels = [4, 3, 2, 1].map((most) => labelFor(mark.entries, nameOf, most));
    mark.label = labels.find((label) => textWidth(label) < 0.45 * (area.right - area.left)) ?? labels[3];
  }

  const corners = paretoFront(entries).map(pointOf);
  const frontier = corners.flatMap((corner, at) =>
    at === 0 ? [corner] : [{ x: corner.x, y: corners[at - 1].y }, corner],
  );
  placeLabels(marks, area, frontier, page);

  return {
    area,
    xTicks: ticks(xFrom, xTo, 6).map((load) => ({ at: toX(load), text: formatPercent(load) })),
    yTicks: yValues.map((cost) => ({ at: toY(cost), text: objective.format(cost) })),
    fullX: toX(1),
    boundY: showsBound ? toY(bound) : null,
    frontier,
    repairs: entries.flatMap((repair): [Point, Point][] => {
      const own = entries.find((entry) => entry.run === repair.run && !entry.repair);
      return repair.repair && own ? [[pointOf(own), pointOf(repair)]] : [];
    }),
    marks,
  };
}
