import { HeadwaterError } from '../../shared/errors';
import { counted } from '../../shared/format';
import { inFull } from '../../shared/lists';
import { composeReport } from './compose';
import type { Drawing } from './draw/drawing';
import { reportFormats } from '../../shared/reports/formats';
import type { Report } from './model';
import { toCsv } from './write/csv';
import { toGeoJson } from './write/geojson';
import { toHtml } from './write/html';
import { toSvg } from './write/svg';
import type { JobContext } from '../job';
import { loadTypefaces, type Typefaces } from './fonts/typefaces';
import { gatherFacts } from './gather';
import { LongLists } from './long-lists';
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

function write(
  report: Report,
  { format, table }: ReportRequest,
  typefaces: Typefaces | null,
): string | Promise<Uint8Array> {
  if (typefaces) return format === 'pdf' ? toPdf(report, typefaces) : toPng(posterOf(report), typefaces);
  if (format === 'html') return toHtml(report);
  if (format === 'xlsx') return toWorkbook(report);
  if (format === 'csv') return toCsv(report, table);
  return format === 'geojson' ? toGeoJson(report) : toSvg(posterOf(report), SVG_ZOOM);
}

/** The whole file, in memory: nothing reaches the disk unless all of it was made. */
export async function makeReport(request: ReportRequest, job: JobContext): Promise<ReportFile> {
  const { format } = request;
  const typefaces = format === 'pdf' || format === 'png' ? await loadTypefaces() : null;
  const longLists = new LongLists();
  const list = format === 'pdf' || format === 'html' ? longLists.list : inFull;
  const { facts, warnings } = gatherFacts(request, job, typefaces, list);
  job.progress({ message: `Writing the ${reportFormats[format].label}` });
  const report = longLists.appendTo(await composeReport(facts));
  const unplaced = report.geometry.nodes.filter((position) => position === null).length;
  if (format === 'geojson' && unplaced > 0) {
    const nodes = counted(unplaced, 'node has', 'nodes have');
    warnings.push(`${nodes} no longitude and latitude, so mapping tools will list but not draw them and their links.`);
  }
  const content = await write(report, request, typefaces);
  return { content: typeof content === 'string' ? new TextEncoder().encode(content) : content, warnings };
}
