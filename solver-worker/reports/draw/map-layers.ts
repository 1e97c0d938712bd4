import { baseMapStrength, traceOutlines, type Outline } from '../../../shared/map/base-map';
import { boxAround, growBox, sidesBeyond, toPage, type Box, type Point, type View } from '../../../shared/map/geometry';
import { LabelSpace } from '../../../shared/map/labels';
import { linkLines } from '../../../shared/map/link-shapes';
import { loadClassOf } from '../../../shared/map/load-classes';
import { demandOf, labelOf } from '../../../shared/model/network';
import { ink } from '../theme';
import { boxPath, circlePath, point, polygonPath, shortened, textWidth, type Shape } from './drawing';
import { areaMarks, diamondPath, linkKinds, mapInk, nodeMarks, siteMarks, starvedMarks } from './map-marks';
import type { MapScene } from './map-scene';

/** Beyond these a file grows and a page gains nothing. */
export const MOST_LINKS_DRAWN = 30_000;
export const MOST_NODES_DRAWN = 15_000;
const MOST_LINKS_WITH_ARROWS = 400;
const MOST_NODES_WITH_AREAS = 300;
const MOST_STARVED_NAMED = 12;
const WIDTH_STEPS = 6;

/** A scene seen through one frame. */
export class MapLayers {
  /** Those within the frame. */
  readonly nodes: number[] = [];
  readonly links: number[] = [];
  private readonly sites: number[];
  /** Marks shrink as the frame fills: 1 for a few dozen nodes. */
  private readonly size: number;
  private readonly siteReach: number;
  private readonly largestDemand: number;

  constructor(
    private readonly scene: MapScene,
    private readonly view: View,
    private readonly frame: Box,
  ) {
    const sides = scene.network.nodes.map((_, v) => sidesBeyond(frame, this.at(v).x, this.at(v).y));
    sides.forEach((side, v) => side === 0 && this.nodes.push(v));
    scene.ends.tail.forEach(
      (from, link) => (sides[from] & sides[scene.ends.head[link]]) === 0 && this.links.push(link),
    );
    this.sites = scene.sites.filter((site) => sides[site] === 0);
    const { left, top, right, bottom } = growBox(boxAround(scene.plane.x, scene.plane.y, this.nodes), 30 / view.scale);
    const area = Math.min(frame.right * frame.bottom, (right - left) * (bottom - top) * view.scale ** 2);
    const spacing = (count: number): number => Math.sqrt(area / Math.max(1, count));
    this.size = Math.max(0.16, Math.min(1, spacing(this.nodes.length) / 64));
    this.siteReach = Math.max(1, Math.min(3 + 4 * this.size, spacing(this.sites.length) / 8));
    this.largestDemand = this.nodes.reduce((most, v) => Math.max(most, demandOf(scene.network.nodes[v])), 0) || 1;
  }

  get showsAreas(): boolean {
    return this.sites.length > 1 && this.nodes.length <= MOST_NODES_WITH_AREAS;
  }

  private at(v: number): Point {
    return toPage(this.view, { x: this.scene.plane.x[v], y: this.scene.plane.y[v] });
  }

  private radius(v: number): number {
    return this.size * (1.8 + 3.6 * Math.sqrt(demandOf(this.scene.network.nodes[v]) / this.largestDemand));
  }

  private lines(link: number): Point[][] {
    const { plane, ends, ranks } = this.scene;
    return linkLines(plane, ends.tail[link], ends.head[link], ranks[link], this.view);
  }

  private linkPath(link: number): string {
    return this.lines(link)
      .map((line) => `M${line.map(({ x, y }) => point(x, y)).join('L')}`)
      .join('');
  }

  private pathOver(nodes: readonly number[], mark: (x: number, y: number, v: number) => string): string {
    return nodes.map((v) => mark(this.at(v).x, this.at(v).y, v)).join('');
  }

  ground(): Shape[] {
    const { baseMap } = this.scene;
    const sheet = boxPath(0, 0, this.frame.right, this.frame.bottom);
    if (!baseMap || baseMapStrength(this.view) < 0.5) return [{ path: sheet, fill: mapInk.land }];
    const traced = (outlines: Outline[]): string => {
      const steps: string[] = [];
      // Traced at twice the size, for a coast that stays smooth in print.
      const twice = { scale: 2 * this.view.scale, x: 2 * this.view.x, y: 2 * this.view.y };
      const frame = { left: 0, top: 0, right: 2 * this.frame.right, bottom: 2 * this.frame.bottom };
      const step = (command: string) => (x: number, y: number) => steps.push(command + point(x / 2, y / 2));
      traceOutlines(outlines, twice, growBox(frame, 8), { moveTo: step('M'), lineTo: step('L') });
      return steps.join('');
    };
    return [
      { path: sheet, fill: mapInk.sea },
      { path: traced(baseMap.land), fill: mapInk.land, evenOdd: true, stroke: mapInk.coast, strokeWidth: 0.35 },
      { path: traced(baseMap.borders), stroke: mapInk.border, strokeWidth: 0.4 },
    ];
  }

  /** A wash along each site's share of the network. Neighbouring areas get different colours where they can. */
  areas(): Shape[] {
    const { routing, ends } = this.scene;
    if (!routing || !this.showsAreas) return [];
    const { servedBy } = routing;
    const paths = new Map<number, string>();
    const neighbours = new Map<number, number[]>();
    for (const v of this.nodes) {
      if (servedBy[v] < 0) continue;
      paths.set(servedBy[v], `${paths.get(servedBy[v]) ?? ''}M${point(this.at(v).x, this.at(v).y)}h0.01`);
      neighbours.set(servedBy[v], []);
    }
    for (const link of this.links) {
      const [one, other] = [servedBy[ends.tail[link]], servedBy[ends.head[link]]];
      if (!paths.has(one) || !paths.has(other)) continue;
      if (one === other) paths.set(one, paths.get(one) + this.linkPath(link));
      neighbours.get(one)?.push(other);
      neighbours.get(other)?.push(one);
    }
    const colours = new Map<number, number>();
    return Array.from(paths, ([site, path], turn) => {
      const taken = new Set(neighbours.get(site)?.map((other) => colours.get(other)));
      const choices = mapInk.areas.map((_, offset) => (turn + offset) % mapInk.areas.length);
      const colour = choices.find((choice) => !taken.has(choice)) ?? choices[0];
      colours.set(site, colour);
      return areaMarks(path, colour, 20 * this.size);
    });
  }

  /** Index into `linkKinds`. */
  kindOf(link: number): number {
    const { routing, limiting, network } = this.scene;
    return routing
      ? loadClassOf(routing.linkFlow[link], routing.linkLoad[link])
      : +limiting.has(network.links[link].id);
  }

  /** Links of one colour and width share a path, which keeps a file of thousands small. */
  linkShapes(): Shape[] {
    const { routing } = this.scene;
    const kinds = linkKinds(routing !== null);
    const flow = (link: number): number => (routing ? Math.abs(routing.linkFlow[link]) : this.kindOf(link));
    const largest = this.links.reduce((most, link) => Math.max(most, flow(link)), 0) || 1;
    const drawn = this.links.slice().sort((a, b) => this.kindOf(b) - this.kindOf(a) || flow(b) - flow(a));
    const groups = new Map<number, { lines: string[]; arrows: string[] }>();
    const widthAt = (step: number): number => this.size ** 0.8 * (0.7 + (2.3 * step) / WIDTH_STEPS);
    for (const link of drawn.slice(0, MOST_LINKS_DRAWN).reverse()) {
      const step = Math.ceil(WIDTH_STEPS * Math.sqrt(flow(link) / largest));
      const key = this.kindOf(link) * (WIDTH_STEPS + 1) + step;
      const group = groups.get(key) ?? { lines: [], arrows: [] };
      groups.set(key, group);
      group.lines.push(this.linkPath(link));
      if (routing?.linkFlow[link] && drawn.length <= MOST_LINKS_WITH_ARROWS) {
        group.arrows.push(
          arrowAlong(this.lines(link)[0], Math.sign(routing.linkFlow[link]), widthAt(step) + this.size),
        );
      }
    }
    return Array.from(groups).flatMap(([key, { lines, arrows }]) => {
      const { colour } = kinds[Math.floor(key / (WIDTH_STEPS + 1))];
      return [
        { path: lines.join(''), stroke: colour, strokeWidth: widthAt(key % (WIDTH_STEPS + 1)) },
        { path: arrows.join(''), fill: colour },
      ];
    });
  }

  nodeShapes(): Shape[] {
    const open = new Set(this.sites);
    const plain = this.nodes.length > MOST_NODES_DRAWN ? [] : this.nodes.filter((v) => !open.has(v));
    const circles = this.pathOver(plain, (x, y, v) => circlePath(x, y, this.radius(v)));
    const starved = this.scene.starved.slice(0, MOST_NODES_DRAWN);
    const rings = this.pathOver(starved, (x, y, v) => circlePath(x, y, this.radius(v) + 1 + 1.5 * this.size));
    const diamonds = this.pathOver(this.sites, (x, y) => diamondPath(x, y, this.siteReach));
    return [
      nodeMarks(circles, 0.8 * this.size),
      starvedMarks(rings, 0.4 + this.size),
      siteMarks(diamonds, this.siteReach / 7),
    ];
  }

  /** Sites and a few starved nodes first, then, if `everyNode`, the rest by demand. One that finds no room is left out. */
  labels(everyNode: boolean): Shape[] {
    const { nodes } = this.scene.network;
    const space = new LabelSpace(growBox(this.frame, -2));
    const open = new Set(this.sites);
    const starved = new Set(this.scene.starved);
    const leading = new Set(starved.size <= MOST_STARVED_NAMED ? this.sites.concat(this.scene.starved) : this.sites);
    const roomy = this.size > 0.5;
    const others = everyNode && roomy ? this.nodes.filter((v) => !leading.has(v)) : [];
    others.sort((a, b) => demandOf(nodes[b]) - demandOf(nodes[a]));
    const reach = (v: number): number => (open.has(v) ? this.siteReach : this.radius(v) + (starved.has(v) ? 2.5 : 0));
    const reserve = (v: number): void => {
      const { x, y } = this.at(v);
      space.reserve(growBox({ left: x, right: x, top: y, bottom: y }, 0.7 * reach(v)));
    };
    const label = (v: number): Shape[] => {
      const bold = leading.has(v);
      const size = bold && roomy ? 8 : 6.5;
      const text = shortened(labelOf(nodes[v]), 110, size, bold);
      const box = space.place({
        ...this.at(v),
        radius: reach(v) - 1,
        width: textWidth(text, size, bold),
        height: size,
      });
      if (!box) return [];
      const colour = open.has(v) ? ink.text : bold ? mapInk.trouble : mapInk.label;
      const [x, y] = [(box.left + box.right) / 2, box.bottom - 0.15 * size];
      return [{ text, x, y, size, colour, bold, anchor: 'middle', halo: true }];
    };
    this.sites.forEach(reserve);
    const first = Array.from(leading)
      .slice(0, roomy ? 200 : 40)
      .flatMap(label);
    others.forEach(reserve);
    return others.flatMap(label).concat(first);
  }
}

/** An arrowhead half-way along a line; none where the line is too short to carry it. */
function arrowAlong(line: readonly Point[], direction: number, size: number): string {
  const middle = (line.length - 1) >> 1;
  const [from, to, last] = [line[middle], line[middle + 1], line[line.length - 1]];
  if (Math.hypot(last.x - line[0].x, last.y - line[0].y) < 6 * size) return '';
  const scale = (direction * size) / Math.hypot(to.x - from.x, to.y - from.y);
  const [x, y, dx, dy] = [(from.x + to.x) / 2, (from.y + to.y) / 2, (to.x - from.x) * scale, (to.y - from.y) * scale];
  return polygonPath([
    [x + 1.2 * dx, y + 1.2 * dy],
    [x - 0.8 * dx - dy, y - 0.8 * dy + dx],
    [x - 0.8 * dx + dy, y - 0.8 * dy - dx],
  ]);
}
