import { DataSet } from 'vis-data';
import type { Edge, Node } from 'vis-network';
import type { Point } from '../../shared/map/geometry';
import type { Frame } from '../../shared/map/paint/frame';
import { isGuessed, isStraight } from '../../shared/map/paint/links';
import type { Marks, Scene } from '../../shared/map/scene';
import type { Held } from './paint/layers';

/** vis-network draws every item for every frame, which stays smooth up to about this many. */
const MOST_NODES = 200;
const MOST_LINKS = 400;

/** Not a bare number: vis-network would then draw in the order of the numbers. */
const nodeKey = (v: number): string => `n${v}`;
export const nodeOfKey = (key: string): number => Number(key.slice(1));

/** What vis-network holds: a small network whole, and of a larger one only the sites. */
export class VisItems implements Held {
  readonly data = { nodes: new DataSet<Node>(), edges: new DataSet<Edge>() };
  nodes: ReadonlySet<number> = new Set();
  links: ReadonlySet<number> = new Set();

  hold({ sheet, drawn }: Scene, marks: Marks, place: (v: number) => Point): void {
    const { network, tail, head, byDemand } = sheet;
    const whole = network.nodes.length <= MOST_NODES && drawn.length <= MOST_LINKS;
    const others = whole ? byDemand.filter((v) => !marks.sites.has(v)) : [];
    // Sites last, to be drawn on top.
    this.nodes = new Set(marks.sites.size <= MOST_NODES ? [...others, ...marks.sites.keys()] : []);
    this.links = new Set(whole ? drawn.filter((link) => isStraight(sheet, link) && !isGuessed(sheet, link)) : []);
    this.data.edges.clear();
    this.data.nodes.clear();
    this.data.nodes.add(Array.from(this.nodes, (v) => ({ id: nodeKey(v), ...place(v) })));
    this.data.edges.add(
      Array.from(this.links, (link) => ({ id: link, from: nodeKey(tail[link]), to: nodeKey(head[link]) })),
    );
  }

  /** vis-network scales widths with its zoom, and a map must not. */
  styleLinks(frame: Frame, zoom: number): void {
    if (this.links.size === 0) return;
    this.data.edges.update(
      Array.from(this.links, (link) => ({
        id: link,
        color: frame.linkColor(link),
        width: frame.linkWidth(frame.scene.widthStep[link]) / zoom,
      })),
    );
  }
}
