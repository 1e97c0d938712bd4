import { distanceToSegment, fromPage, type Point } from '../../shared/map/geometry';
import { Frame } from '../../shared/map/paint/frame';
import { boxAt } from '../../shared/map/paint/labels';
import { mayShow } from '../../shared/map/paint/links';
import type { Marks } from '../../shared/map/scene';

export interface Hit {
  kind: 'nodes' | 'links';
  index: number;
}

/** How far off a pointer may be, in pixels. */
const SLACK = 5;
const LARGEST_MARK = 14;

/** What lies under a point of the page: the nearest node, sites first as they are on top, or else a link. O(n + m). */
export function hitTest(frame: Frame, marks: Marks, point: Point): Hit | null {
  const { plane } = frame.scene.sheet;
  const { x, y } = fromPage(frame.view, point);
  const near = (LARGEST_MARK + SLACK) / frame.view.scale;
  let hit: Hit | null = null;
  let least = Infinity;
  for (let v = 0; v < plane.x.length; v++) {
    if (Math.abs(plane.x[v] - x) > near || Math.abs(plane.y[v] - y) > near) continue;
    const distance = Math.hypot(plane.x[v] - x, plane.y[v] - y) * frame.view.scale;
    const radius = frame.markRadius(marks, v);
    const rank = marks.sites.has(v) && distance <= radius ? distance - LARGEST_MARK : distance;
    if (distance <= radius + SLACK && rank < least) [hit, least] = [{ kind: 'nodes', index: v }, rank];
  }
  if (hit) return hit;

  const around = new Frame(frame.scene, frame.view, boxAt(point, SLACK));
  for (const link of frame.scene.drawn) {
    if (!mayShow(around, link)) continue;
    for (const line of frame.lines(link)) {
      for (let end = 1; end < line.length; end++) {
        const distance = distanceToSegment(point, line[end - 1], line[end]);
        if (distance <= SLACK && distance < least) [hit, least] = [{ kind: 'links', index: link }, distance];
      }
    }
  }
  return hit;
}
