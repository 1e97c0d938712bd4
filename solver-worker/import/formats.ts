import type { Reader } from './reader';
import { delimitedReader } from './readers/delimited';
import { geoJsonReader } from './readers/geojson';
import { gexfReader } from './readers/gexf';
import { gmlReader } from './readers/gml';
import { graphMlReader } from './readers/graphml';
import { net2PlanReader } from './readers/net2plan';
import { headwaterJsonReader, nodeLinkReader } from './readers/node-link';
import { repetitaReader } from './readers/repetita';
import { sndlibNativeReader, sndlibXmlReader } from './readers/sndlib';
import { tntpReader } from './readers/tntp';
import { workbookReader } from './readers/workbook';

/** Every format that can be imported. The first to recognise a file reads it, so the least choosy come last. */
export const readers: readonly Reader[] = [
  workbookReader,
  graphMlReader,
  gexfReader,
  sndlibXmlReader,
  net2PlanReader,
  geoJsonReader,
  nodeLinkReader,
  gmlReader,
  sndlibNativeReader,
  tntpReader,
  repetitaReader,
  headwaterJsonReader,
  delimitedReader,
];
