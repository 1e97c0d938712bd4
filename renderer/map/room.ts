import type { Box } from '../../shared/map/geometry';
import type { Plane } from '../../shared/map/projection';

/** In pixels, what the buttons at each side take, and the legend as a column. */
const BUTTONS = 54;
const [COLUMN_WIDTH, COLUMN_HEIGHT] = [140, 370];

/** In a small map the legend starts folded. */
export const isCramped = ({ right, bottom }: Box): boolean => right < 560 || bottom < 330;

/** The legend goes beside a network that leaves room there, and otherwise under it. */
export function legendGoesBeside({ box }: Plane, viewport: Box): boolean {
  const widthNeeded = ((box.right - box.left) / (box.bottom - box.top)) * (viewport.bottom - 80);
  return (
    !isCramped(viewport) && viewport.bottom >= COLUMN_HEIGHT && widthNeeded <= viewport.right - BUTTONS - COLUMN_WIDTH
  );
}

/** What the controls leave free. It allows for a full legend, so that the map stays still when that grows. */
export function clearArea(plane: Plane, viewport: Box): Box {
  const { right, bottom } = viewport;
  if (legendGoesBeside(plane, viewport))
    return { left: BUTTONS, top: 22, right: right - COLUMN_WIDTH, bottom: bottom - 22 };
  return {
    left: BUTTONS,
    top: 20,
    right: right - BUTTONS,
    bottom: bottom - (right > 960 || isCramped(viewport) ? 44 : 64),
  };
}
