/** By file extension. */
export const REPORT_FORMATS = ['pdf', 'html', 'xlsx', 'csv', 'geojson', 'svg', 'png'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export interface ReportFormatInfo {
  label: string;
  summary: string;
  /** What has to be computed for it, beyond the routing. */
  hasMap: boolean;
  hasAnalyses: boolean;
}

export const reportFormats: Record<ReportFormat, ReportFormatInfo> = {
  pdf: { label: 'PDF', summary: 'The full report, ready to print', hasMap: true, hasAnalyses: true },
  html: { label: 'Web page', summary: 'The full report in one HTML file', hasMap: true, hasAnalyses: true },
  xlsx: { label: 'Excel workbook', summary: 'Every table, with real numbers', hasMap: false, hasAnalyses: true },
  csv: { label: 'CSV', summary: 'One table: sites, deliveries or costs', hasMap: false, hasAnalyses: false },
  geojson: { label: 'GeoJSON', summary: 'Nodes and links for mapping tools', hasMap: false, hasAnalyses: false },
  svg: { label: 'SVG map', summary: 'Sharp at any size', hasMap: true, hasAnalyses: false },
  png: { label: 'PNG map', summary: 'A picture for slides and mail', hasMap: true, hasAnalyses: false },
};

/** The most runs that one report compares. */
export const MOST_REPORT_RUNS = 200;

/** What a CSV file can hold. The first is the default. */
export const CSV_TABLES = ['sites', 'deliveries', 'summary', 'nodes', 'links'] as const;
export type CsvTable = (typeof CSV_TABLES)[number];

export const csvTableLabels: Record<CsvTable, string> = {
  sites: 'The sites and their throughput',
  deliveries: 'Who is served from where',
  summary: 'Costs, distances and terms',
  nodes: 'Every node',
  links: 'Every link and its flow',
};
