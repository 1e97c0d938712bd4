import type { Routing } from '../map-view';
import { isCandidate, isOneWay } from '../model/network';
import type { StarvedRegion } from '../result';
import type { BaseMap } from './base-map';
import { loadClassOf } from './load-classes';
import type { Palette } from './palette';
import { roughQuantile } from './quantile';
import { tintAreas } from './service-areas';
import { indicesOf, linkIndices, type Sheet } from './sheet';

export type SiteKind = 'site' | 'required' | 'onlyFirst' | 'onlySecond';

export interface Layers {
  areas: boolean;
  arrows: boolean;
  labels: boolean;
  bottlenecks: boolean;
  /** In a network of lanes, also those that nothing uses. */
  unusedLanes: boolean;
}

export const USUAL_LAYERS: Layers = { areas: true, arrows: true, labels: true, bottlenecks: true, unusedLanes: false };

/** With no flow to go by, a network of lanes is drawn whole only up to this many. */
const MOST_IDLE_LANES = 60;
/** More lanes than this fan out so closely that wide ones would merge. */
const MOST_WIDE_LANES = 200;

/** Links come in this many widths, so that those alike are drawn together. */
export const WIDTH_STEPS = 6;

/** What the window and the reports draw of a network and its routing. Sites are apart, so that a click need not redraw all this. */
export interface Scene {
  sheet: Sheet;
  palette: Palette;
  layers: Layers;
  baseMap: BaseMap | null;
  routing: Routing | null;
  /** The links to draw. */
  drawn: Int32Array;
  /** What a link's colour tells. Where no link has a limit there is no load, and it takes its service area's. */
  colorBy: 'nothing' | 'load' | 'area';
  linkColors: string[];
  /** Per link: index into `linkColors`. */
  linkColor: Uint8Array;
  /** Per link: by what it carries, or by its capacity without a routing. */
  widthStep: Uint8Array;
  /** Per link: 1 if its arrow points to its target, -1 to its source, 0 for none. */
  heading: Int8Array;
  /** Per node: 1 in a region that falls short, or where demand is left unmet at a penalty. */
  starved: Uint8Array;
  /** The links into starved regions, or else the bottlenecks. */
  limiting: number[];
  fallsShort: boolean;
  tints: Map<number, number>;
}

export interface Marks {
  sites: Map<number, SiteKind>;
  /** Today's sites, open in this placement or not. */
  today: ReadonlySet<number>;
  selected: Indices;
  highlighted: Indices | null;
}

export interface Indices {
  nodes: number[];
  links: number[];
}

export const toIndices = (sheet: Sheet, items: { nodes: readonly string[]; links: readonly string[] }): Indices => ({
  nodes: indicesOf(sheet.nodeIndex, items.nodes),
  links: linkIndices(sheet, items.links),
});

/** The top step starts at the 98th percentile, so that one huge link does not flatten the rest. */
function widthSteps(count: number, amountOf: (link: number) => number, steps: number): Uint8Array {
  const ifFinite = (amount: number): number => (amount > 0 && amount < Infinity ? amount : NaN);
  const full = roughQuantile(count, (link) => ifFinite(amountOf(link)), 0.98) ?? 1;
  const widthStep = new Uint8Array(count);
  for (let link = 0; link < count; link++)
    widthStep[link] = Math.ceil(Math.sqrt(Math.min(1, amountOf(link) / full)) * (steps - 1));
  return widthStep;
}

/** Where no link has a limit, there is nothing for a width to tell. */
function capacitySteps({ network: { links } }: Sheet): Uint8Array {
  if (links.every(({ capacity }) => capacity === null)) return new Uint8Array(links.length);
  return widthSteps(links.length, (link) => links[link].capacity ?? Infinity, WIDTH_STEPS / 2);
}

type SceneBasis = Pick<Scene, 'sheet' | 'palette' | 'layers' | 'baseMap' | 'routing'>;

function colorLinks(
  { sheet, routing, palette }: SceneBasis,
  tints: Scene['tints'],
): Pick<Scene, 'colorBy' | 'linkColors' | 'linkColor'> {
  const perLink = new Uint8Array(sheet.tail.length);
  if (!routing) return { colorBy: 'nothing', linkColors: [palette.link], linkColor: perLink };
  const { linkFlow, linkLoad, servedBy } = routing;
  if (sheet.network.links.some(({ capacity }) => capacity !== null)) {
    const linkColor = perLink.map((_, link) => loadClassOf(linkFlow[link], linkLoad[link]));
    return { colorBy: 'load', linkColors: palette.loads, linkColor };
  }
  const senderOf = (link: number): number => (linkFlow[link] > 0 ? sheet.tail : sheet.head)[link];
  const linkColor = perLink.map((_, link) => (linkFlow[link] ? 1 + (tints.get(servedBy[senderOf(link)]) ?? 0) : 0));
  return { colorBy: 'area', linkColors: [palette.loads[0], ...palette.areas], linkColor };
}

function linksToDraw({ sheet, routing, layers }: SceneBasis, limiting: readonly number[]): Int32Array {
  const all = sheet.tail.map((_, link) => link);
  if (!sheet.hasLanes || layers.unusedLanes || (!routing && all.length <= MOST_IDLE_LANES)) return all;
  const atFault = new Set(limiting);
  return all.filter((link) => (routing && routing.linkFlow[link] !== 0) || atFault.has(link));
}

export function composeScene(basis: SceneBasis, regions: readonly StarvedRegion[]): Scene {
  const { sheet, routing, palette, layers } = basis;
  const { network } = sheet;
  const starved = new Uint8Array(network.nodes.length);
  for (const region of regions) for (const v of indicesOf(sheet.nodeIndex, region.nodes)) starved[v] = 1;
  // Under a penalty a placement fits though it leaves demand unmet, and no region is to blame.
  if (regions.length === 0) routing?.unmet.forEach((amount, v) => (starved[v] = +(amount > 0)));
  const limitingIds = regions.length > 0 ? regions.flatMap((region) => region.links) : (routing?.bottlenecks ?? []);
  const limiting = layers.bottlenecks ? linkIndices(sheet, limitingIds) : [];
  const tints = routing ? tintAreas(routing.servedBy, sheet.plane, palette.areas.length) : new Map<number, number>();
  const drawn = linksToDraw(basis, limiting);
  const isFan = sheet.hasLanes && drawn.length > MOST_WIDE_LANES;
  return {
    ...basis,
    ...colorLinks(basis, tints),
    drawn,
    widthStep: routing
      ? widthSteps(sheet.tail.length, (link) => Math.abs(routing.linkFlow[link]), isFan ? WIDTH_STEPS / 2 : WIDTH_STEPS)
      : capacitySteps(sheet),
    heading: new Int8Array(network.links.length).map((_, link) =>
      routing ? Math.sign(routing.linkFlow[link]) : +isOneWay(network, network.links[link]),
    ),
    starved,
    limiting,
    fallsShort: regions.length > 0,
    tints,
  };
}

/** Required sites are open in every placement, and shown even before there is one. */
export function siteKinds(
  sheet: Sheet,
  sources: readonly string[] | null,
  others?: readonly string[] | null,
): Map<number, SiteKind> {
  const { nodes } = sheet.network;
  const sites = new Map<number, SiteKind>();
  if (others) {
    for (const v of indicesOf(sheet.nodeIndex, others)) sites.set(v, 'onlySecond');
    for (const v of indicesOf(sheet.nodeIndex, sources ?? [])) sites.set(v, sites.has(v) ? 'site' : 'onlyFirst');
    return sites;
  }
  for (const v of indicesOf(sheet.nodeIndex, sources ?? [])) if (isCandidate(nodes[v])) sites.set(v, 'site');
  nodes.forEach((node, v) => node.required && sites.set(v, 'required'));
  return sites;
}

/** The marks of a map that nobody clicks on. */
export const stillMarks = (sheet: Sheet, sources: readonly string[] | null, today: readonly string[] = []): Marks => ({
  sites: siteKinds(sheet, sources),
  today: new Set(indicesOf(sheet.nodeIndex, today)),
  selected: { nodes: [], links: [] },
  highlighted: null,
});
