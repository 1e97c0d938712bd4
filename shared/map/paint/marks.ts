import { isCandidate } from '../../model/network';
import type { Marks, SiteKind } from '../scene';
import { isPossibleSite, type Sheet } from '../sheet';
import { firstInSquare, type Frame } from './frame';
import type { Surface } from './surface';
import { Symbols, type NodeSymbol, type Spot } from './symbols';

/** Below this spacing the links alone draw the network. */
export const DOT_SPACING = 2.5;
/** In pixels, between a site's mark and the frame that says it is one of today's. */
const TODAY_MARGIN = 3.5;
const NODE_SYMBOLS: readonly NodeSymbol[] = ['dot', 'ring', 'possibleSite', 'unlocated'];
const SITE_KINDS: readonly SiteKind[] = ['site', 'required', 'onlyFirst', 'onlySecond'];

export function symbolOf(sheet: Sheet, v: number): NodeSymbol {
  if (sheet.unlocated[v]) return 'unlocated';
  if (isPossibleSite(sheet, v)) return 'possibleSite';
  const isPlainCustomer = sheet.twoTier && sheet.weight[v] > 0;
  return isPlainCustomer || isCandidate(sheet.network.nodes[v]) ? 'dot' : 'ring';
}

const symbolsFor = (surface: Surface, frame: Frame): Symbols => new Symbols(surface, frame.scene.palette, frame.pixel);

/** The nodes worth drawing: those in the frame, and of a crowd on one spot only the greatest demand. */
export function visibleNodes(frame: Frame): number[] {
  const { sheet, drawn } = frame.scene;
  const crowded = frame.spacing < DOT_SPACING && drawn.length === sheet.tail.length;
  const isFirst = firstInSquare(frame.box, (crowded ? 4 : 1.5) * frame.pixel);
  const isLeftToLinks = (v: number): boolean => crowded && sheet.linked[v] === 1;
  return Array.from(sheet.byDemand.filter((v) => !isLeftToLinks(v) && isFirst(frame.at(v))));
}

export function paintNodes(surface: Surface, frame: Frame, nodes: readonly number[]): void {
  const { sheet, palette, starved } = frame.scene;
  for (const isShort of [0, 1]) {
    for (const symbol of NODE_SYMBOLS) {
      const alike = nodes.filter((v) => starved[v] === isShort && symbolOf(sheet, v) === symbol);
      const spots = alike.map((v): Spot => ({ ...frame.at(v), radius: frame.nodeRadius(v) }));
      if (spots.length > 0) symbolsFor(surface, frame).nodes(symbol, isShort ? palette.starved : palette.node, spots);
    }
  }
}

/** Each node as what it is: a site if it is one, or else a plain node. */
export function paintMarks(surface: Surface, frame: Frame, marks: Marks, nodes: readonly number[]): void {
  paintNodes(
    surface,
    frame,
    nodes.filter((v) => !marks.sites.has(v)),
  );
  for (const kind of SITE_KINDS) {
    const alike = nodes.filter((v) => marks.sites.get(v) === kind);
    symbolsFor(surface, frame).sites(
      kind,
      alike.map((v) => ({ ...frame.at(v), radius: frame.markRadius(marks, v) })),
    );
  }
}

/** How far a node's mark reaches, with its frame if it is one of today's sites. */
export const outerRadius = (frame: Frame, marks: Marks, v: number): number =>
  frame.markRadius(marks, v) + (marks.today.has(v) ? TODAY_MARGIN * frame.pixel : 0);

export function paintToday(surface: Surface, frame: Frame, marks: Marks): void {
  const spots = Array.from(marks.today, (v) => ({ ...frame.at(v), radius: outerRadius(frame, marks, v) }));
  symbolsFor(surface, frame).today(spots);
}
