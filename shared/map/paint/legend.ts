/** The key to a scene. Its samples are painted with the map's own symbols. */
import { counted } from '../../format';
import type { Point } from '../geometry';
import { loadClasses } from '../load-classes';
import type { Marks, Scene, SiteKind } from '../scene';
import { boxAt } from './labels';
import { arrowhead, HALO_OPACITY } from './links';
import { symbolOf } from './marks';
import { PathSurface, traceLine, tracePolygon, type Ink, type InkedPath } from './surface';
import { Symbols, type NodeSymbol } from './symbols';
import { cornersOf, paintStriped } from './terrain';

/** In pixels. A sample is painted around the origin, within a square this wide. */
export const SAMPLE_SIZE = 14;

export interface LegendKey {
  label: string;
  /** Empty for a remark. */
  sample: InkedPath[];
}

export interface Legend {
  /** What tells two placements apart. */
  differences: LegendKey[];
  keys: LegendKey[];
  /** Empty unless links are coloured by load. */
  loads: LegendKey[];
}

/** Makes samples of one scene's symbols. */
class Sampler {
  constructor(
    private readonly scene: Scene,
    private readonly pixel: number,
  ) {}

  key(label: string, paint: (symbols: Symbols, surface: PathSurface) => void): LegendKey {
    const surface = new PathSurface();
    paint(new Symbols(surface, this.scene.palette, this.pixel), surface);
    return { label, sample: surface.paths };
  }

  at = (x: number, y = 0): Point => ({ x: x * this.pixel, y: y * this.pixel });
  spot = (radius: number, x = 0): Point & { radius: number } => ({ ...this.at(x), radius: radius * this.pixel });

  site(label: string, kind: SiteKind): LegendKey {
    const radius = kind === 'site' || kind === 'required' ? 6 : 4.5;
    return this.key(label, (symbols) => symbols.sites(kind, [this.spot(radius)]));
  }

  node(label: string, symbol: NodeSymbol, radius: number): LegendKey {
    return this.key(label, (symbols) => symbols.nodes(symbol, this.scene.palette.node, [this.spot(radius)]));
  }

  line(label: string, stroke: string, width: number, opacity?: number): LegendKey {
    const end = (SAMPLE_SIZE - width) / 2;
    const ink = { stroke, strokeWidth: width * this.pixel, opacity };
    return this.key(label, (_, surface) => surface.paint(ink, (pen) => traceLine(pen, [this.at(-end), this.at(end)])));
  }

  polygons(label: string, ink: Ink, ...polygons: Point[][]): LegendKey {
    return this.key(label, (_, surface) =>
      polygons.forEach((corners) => surface.paint(ink, (pen) => tracePolygon(pen, corners))),
    );
  }
}

function nodeKeys({ sheet, palette }: Scene, marks: Marks, sampler: Sampler): (LegendKey | false)[] {
  const used = new Set<NodeSymbol>();
  for (let v = 0; v < sheet.weight.length; v++) {
    const symbol = symbolOf(sheet, v);
    if (symbol !== 'dot' && (symbol === 'unlocated' || !marks.sites.has(v))) used.add(symbol);
  }
  const dots = [sampler.spot(2.4, -4.6), sampler.spot(4.6, 2.4)];
  return [
    marks.today.size > 0 && sampler.key('Today’s site', (symbols) => symbols.today([sampler.spot(5.5)])),
    used.has('possibleSite') && sampler.node('Possible site', 'possibleSite', 5),
    sampler.key('Demand', (symbols) => symbols.nodes('dot', palette.node, dots)),
    used.has('ring') && sampler.node('No site allowed', 'ring', 4.5),
    used.has('unlocated') && sampler.node('Position unknown', 'unlocated', 6),
  ];
}

function linkKeys(scene: Scene, sampler: Sampler): (LegendKey | false)[] {
  const { sheet, palette, routing, drawn, layers, heading, widthStep, limiting, fallsShort } = scene;
  const { at } = sampler;
  const fill = scene.colorBy === 'load' ? palette.loads[2] : palette.link;
  const wedge = [at(-7, -0.5), at(7, -3), at(7, 3), at(-7, 0.5)];
  const shaft = [at(-7, -0.8), at(7, -0.8), at(7, 0.8), at(-7, 0.8)];
  const head = arrowhead({ ...at(0), angle: 0 }, sampler.spot(4).radius);
  const hidden = sheet.tail.length - drawn.length;
  const remark = routing ? 'Only lanes in use' : `${counted(hidden, 'lane')}, drawn once in use`;
  return [
    drawn.some((link) => widthStep[link] > 0) &&
      sampler.polygons(routing ? 'Volume' : 'Link capacity', { fill }, wedge),
    layers.arrows &&
      drawn.some((link) => heading[link] !== 0) &&
      sampler.polygons(routing ? 'Flow' : 'One way', { fill }, shaft, head),
    limiting.length > 0 &&
      fallsShort &&
      sampler.key('Limiting link', (symbols) => symbols.badges(true, [sampler.spot(6)])),
    limiting.length > 0 && !fallsShort && sampler.line('Bottleneck', palette.bottleneck, 6, HALO_OPACITY),
    sheet.hasLanes && hidden > 0 && { label: remark, sample: [] },
  ];
}

/** `names` are those of two placements that are compared. `pixel` is as in `Frame`. */
export function legendOf(scene: Scene, marks: Marks, names?: readonly [string, string] | null, pixel = 1): Legend {
  const { palette, layers, tints, starved, drawn, linkColor } = scene;
  const sampler = new Sampler(scene, pixel);
  const kinds = new Set(marks.sites.values());
  const comparing = !!names || kinds.has('onlyFirst') || kinds.has('onlySecond');
  const [first, second] = names ?? ['the first', 'the second'];
  const patch = cornersOf(boxAt(sampler.at(0), 6 * pixel));
  const keys = [
    !comparing && kinds.has('site') && sampler.site('Open site', 'site'),
    kinds.has('required') && sampler.site('Always open', 'required'),
    ...nodeKeys(scene, marks, sampler),
    layers.areas &&
      tints.size > 0 &&
      sampler.polygons('Service area', { fill: palette.areas[0], opacity: 0.35 }, patch),
    starved.includes(1) &&
      sampler.key('Falls short', (_, surface) => paintStriped(surface, [patch], palette.starved, pixel)),
    ...linkKeys(scene, sampler),
  ];
  const isDrawn = (load: number): boolean => scene.colorBy === 'load' && drawn.some((link) => linkColor[link] === load);
  return {
    differences: comparing
      ? [
          sampler.site('In both', 'site'),
          sampler.site(`Only ${first}`, 'onlyFirst'),
          sampler.site(`Only ${second}`, 'onlySecond'),
        ]
      : [],
    keys: keys.filter((key) => key !== false),
    loads: loadClasses.flatMap(({ label }, load) => (isDrawn(load) ? sampler.line(label, palette.loads[load], 3) : [])),
  };
}
