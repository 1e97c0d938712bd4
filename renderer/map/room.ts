import { fitView, sidesBeyond, type Box } from '../../shared/map/geometry';
import { leastSpan, type Plane } from '../../shared/map/projection';

/** In pixels, what the buttons at each side take, and the legend as a column. */
const BUTTONS = 54;
const COLUMN_WIDTH = 160;
const COLUMN_HEIGHT = 390;
/** The corner that the Find box takes, with room for a mark beside it. */
const FIND_BOX: Box = { left: 0, top: 0, right: 126, bottom: 52 };

/** In a small map the legend starts folded. */
export const isCramped = ({ right, bottom }: Box): boolean => right < 560 || bottom < 330;

/** The legend goes beside a network that leaves room there, and otherwise under it. */
export function legendGoesBeside({ box }: Plane, viewport: Box): boolean {
  const widthNeeded = ((box.right - box.left) / (box.bottom - box.top)) * (viewport.bottom - 80);
  return (
    !isCramped(viewport) && viewport.bottom >= COLUMN_HEIGHT && widthNeeded <= viewport.right - BUTTONS - COLUMN_WIDTH
  );
}

/** It allows for a full legend, so that the map stays still when that grows. */
function betweenControls(plane: Plane, viewport: Box): Box {
  const { right, bottom } = viewport;
  if (legendGoesBeside(plane, viewport))
    return { left: BUTTONS, top: 22, right: right - COLUMN_WIDTH, bottom: bottom - 22 };
  const legendHeight = right > 1100 || isCramped(viewport) ? 48 : 66;
  return { left: BUTTONS, top: 20, right: right - BUTTONS, bottom: bottom - legendHeight };
}

/** What the controls leave free. The strip beside the Find box is given up only if a node would lie under the box. */
export function clearArea(plane: Plane, viewport: Box): Box {
  const area = betweenControls(plane, viewport);
  const { scale, x, y } = fitView(plane.box, area, leastSpan(plane));
  const isHidden = (v: number): boolean => sidesBeyond(FIND_BOX, plane.x[v] * scale + x, plane.y[v] * scale + y) === 0;
  return plane.x.some((_, v) => isHidden(v)) ? { ...area, top: FIND_BOX.bottom } : area;
}
