import { loadBaseMap } from '../../../shared/map/base-map';
import { palettes } from '../../../shared/map/palette';
import { composeScene, stillMarks, USUAL_LAYERS, type Marks, type Scene } from '../../../shared/map/scene';
import { spreadOut } from '../../../shared/map/sheet';
import type { Layout } from '../../../shared/map-view';
import type { Subject } from '../subject';

/** Beyond this a file grows and a page gains nothing. */
const MOST_NODES_WITH_AREAS = 3000;

/** The window's scene, to be drawn at any size. */
export type MapScene = Scene & { marks: Marks };

export async function mapScene(subject: Subject, layout: Layout): Promise<MapScene> {
  const { network, routing, result, regions, scenario } = subject;
  const sheet = spreadOut(network, layout);
  const { meridian } = sheet.plane;
  const basis = {
    sheet,
    routing,
    palette: palettes.light,
    layers: { ...USUAL_LAYERS, areas: network.nodes.length <= MOST_NODES_WITH_AREAS },
    baseMap: meridian === null ? null : await loadBaseMap(meridian),
  };
  return {
    ...composeScene(basis, regions),
    marks: stillMarks(sheet, result?.sources ?? null, scenario.today?.sources),
  };
}
