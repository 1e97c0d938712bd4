import type { Reader } from '../../shared/import/reader';
import { delimitedReader } from '../../shared/import/readers/delimited';
import { geoJsonReader } from '../../shared/import/readers/geojson';
import { gexfReader } from '../../shared/import/readers/gexf';
import { gmlReader } from '../../shared/import/readers/gml';
import { graphMlReader } from '../../shared/import/readers/graphml';
import { net2PlanReader } from '../../shared/import/readers/net2plan';
import { headwaterJsonReader, nodeLinkReader } from '../../shared/import/readers/node-link';
import { repetitaReader } from '../../shared/import/readers/repetita';
import { sndlibNativeReader, sndlibXmlReader } from '../../shared/import/readers/sndlib';
import { tntpReader } from '../../shared/import/readers/tntp';
import { workbookReader } from './workbook-reader';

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
