import { quickselect } from 'd3-array';
import type { Routing } from '../../shared/map-view';
import type { BaseMap } from '../../shared/map/base-map';
import { loadClassOf } from '../../shared/map/load-classes';
import { tintAreas } from './service-areas';
import { isCandidate, isOneWay } from '../../shared/model/network';
import type { StarvedRegion } from '../../shared/result';
import type { Palette } from './palette';
import { indicesOf, linkIndices, type Sheet } from './sheet';
import type { MapOverlay } from './paint/overlay';

export type SiteKind = 'site' | 'required' | 'onlyFirst' | 'onlySecond';

export interface Layers {
  areas: boolean;
  arrows: boolean;
  labels: boolean;
  bottlenecks: boolean;
}

/** Links come in this many widths, so that those alike are drawn together. */
export const WIDTH_STEPS = 6;

/** What the map shows of a network and its routing. Sites are apart, so that a click need not redraw all this. */
export interface Scene {
  sheet: Sheet;
  palette: Palette;
  layers: Layers;
  baseMap: BaseMap | null;
  routing: Routing | null;
  /** Per link: index into `palette.loads`, or -1 without a routing. */
  loadClass: Int8Array;
  /** Per link: by what it carries, or by its capacity without a routing. */
  widthStep: Uint8Array;
  /** Per link: 1 if its arrow points to its target, -1 to its source, 0 for none. */
  heading: Int8Array;
  /** Per node: 1 in a region that falls short. */
  starved: Uint8Array;
  /** The links into starved regions, or else the bottlenecks. */
  limiting: number[];
  fallsShort: boolean;
  tints: Map<number, number>;
}

export interface Marks {
  sites: Map<number, SiteKind>;
  selected: Indices;
  highlighted: Indices | null;
  overlay?: MapOverlay | null;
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
function widthSteps(amounts: Float64Array, steps: number): Uint8Array {
  const finite = new Float64Array(amounts.length);
  let count = 0;
  for (const amount of amounts) if (amount > 0 && amount < Infinity) finite[count++] = amount;
  const percentile = Math.floor(0.98 * count);
  const full = quickselect(finite.subarray(0, count), percentile)[percentile] ?? 1;
  return new Uint8Array(amounts.map((amount) => Math.ceil(Math.sqrt(Math.min(1, amount / full)) * (steps - 1))));
}

type SceneBasis = Pick<Scene, 'sheet' | 'palette' | 'layers' | 'baseMap' | 'routing'>;

export function composeScene(basis: SceneBasis, regions: readonly StarvedRegion[]): Scene {
  const { sheet, routing, palette } = basis;
  const { network } = sheet;
  const perLink = new Int8Array(network.links.length);
  const starved = new Uint8Array(network.nodes.length);
  for (const region of regions) for (const v of indicesOf(sheet.nodeIndex, region.nodes)) starved[v] = 1;
  const fallsShort = regions.length > 0;
  const limiting = fallsShort ? regions.flatMap((region) => region.links) : (routing?.bottlenecks ?? []);
  return {
    ...basis,
    loadClass: perLink.map((_, link) => (routing ? loadClassOf(routing.linkFlow[link], routing.linkLoad[link]) : -1)),
    widthStep: routing
      ? widthSteps(routing.linkFlow.map(Math.abs), WIDTH_STEPS)
      : widthSteps(
          new Float64Array(perLink.length).map((_, link) => network.links[link].capacity ?? Infinity),
          WIDTH_STEPS / 2,
        ),
    heading: perLink.map((_, link) =>
      routing ? Math.sign(routing.linkFlow[link]) : +isOneWay(network, network.links[link]),
    ),
    starved,
    limiting: basis.layers.bottlenecks ? linkIndices(sheet, limiting) : [],
    fallsShort,
    tints: routing ? tintAreas(routing.servedBy, sheet, palette.areas.length) : new Map(),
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
