import { HeadwaterError } from '../../shared/errors';
import { counted } from '../../shared/format';
import { composeReport } from './compose';
import type { Drawing } from './draw/drawing';
import { reportFormats, type ReportFormat } from '../../shared/reports/formats';
import type { Report } from './model';
import { toCsv } from './write/csv';
import { toGeoJson } from './write/geojson';
import { toHtml } from './write/html';
import { toSvg } from './write/svg';
import type { JobContext } from '../job';
import { gatherFacts } from './gather';
import { toPdf } from './write/pdf';
import { toPng } from './write/png';
import type { ReportFile, ReportRequest } from './request';
import { toWorkbook } from './write/workbook';

const SVG_ZOOM = 1.5;

function posterOf(report: Report): Drawing {
  const poster = report.poster();
  if (poster) return poster;
  throw new HeadwaterError('internal', 'This report was made without a map.');
}

const writers: Record<ReportFormat, (report: Report) => string | Promise<Uint8Array>> = {
  pdf: toPdf,
  html: toHtml,
  xlsx: toWorkbook,
  csv: toCsv,
  geojson: toGeoJson,
  svg: (report) => toSvg(posterOf(report), SVG_ZOOM),
  png: (report) => toPng(posterOf(report)),
};

/** The whole file, in memory: nothing reaches the disk unless all of it was made. */
export async function makeReport(request: ReportRequest, job: JobContext): Promise<ReportFile> {
  const { format } = request;
  const { facts, warnings } = gatherFacts(request, job);
  job.progress({ message: `Writing the ${reportFormats[format].label}` });
  const report = await composeReport(facts);
  const unplaced = report.geometry.nodes.filter((position) => position === null).length;
  if (format === 'geojson' && unplaced > 0) {
    const nodes = counted(unplaced, 'node has', 'nodes have');
    warnings.push(`${nodes} no longitude and latitude, so mapping tools will list but not draw them and their links.`);
  }
  const content = await writers[format](report);
  return { content: typeof content === 'string' ? new TextEncoder().encode(content) : content, warnings };
}
