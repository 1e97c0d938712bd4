import type { Position, Report } from '../model';
import { isNumeric, type ReportTable } from '../table';

const wrapped = ([lon, lat]: Position): Position => [
  Math.abs(lon) <= 180 ? lon : lon - 360 * Math.round(lon / 360),
  lat,
];

/** A link over the antimeridian is cut in two there (RFC 7946, 3.1.9), or it would be drawn the long way round. */
function lineBetween(from: Position, to: Position): object {
  if (Math.abs(to[0] - from[0]) <= 180) return { type: 'LineString', coordinates: [from, to] };
  const edge = Math.sign(from[0]) * 180;
  const span = to[0] + 2 * edge - from[0];
  const lat = from[1] + (to[1] - from[1]) * (span === 0 ? 0 : (edge - from[0]) / span);
  const halves = [
    [from, [edge, lat]],
    [[-edge, lat], to],
  ];
  return { type: 'MultiLineString', coordinates: halves };
}

/** A word in a number column ("unlimited") becomes null, so that mapping tools still see a number field. */
function features(kind: string, table: ReportTable, geometry: (row: number) => object | null): string[] {
  return table.rows.map((cells, row) => {
    const properties: Record<string, unknown> = { kind };
    table.columns.forEach((column, position) => {
      properties[column.key] = isNumeric(column) && typeof cells[position] === 'string' ? null : cells[position];
    });
    return JSON.stringify({ type: 'Feature', geometry: geometry(row), properties });
  });
}

/** Links first, so that nodes are drawn over them. What has no longitude and latitude has a null geometry. */
export function toGeoJson({ title, alerts, tables, geometry }: Report): string {
  const links = features('link', tables.links, (row) => {
    const ends = geometry.links[row];
    return ends && lineBetween(wrapped(ends[0]), wrapped(ends[1]));
  });
  const nodes = features('node', tables.nodes, (row) => {
    const position = geometry.nodes[row];
    return position && { type: 'Point', coordinates: wrapped(position) };
  });
  const warnings = alerts.map((alert) => `${alert.title}. ${alert.text}`);
  const head = `"type":"FeatureCollection","name":${JSON.stringify(title)},"warnings":${JSON.stringify(warnings)}`;
  return `{${head},"features":[\n${links.concat(nodes).join(',\n')}\n]}\n`;
}
