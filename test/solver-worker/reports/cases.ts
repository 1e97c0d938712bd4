import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import Excel from 'exceljs';
import Papa from 'papaparse';
import { BY_HAND } from '../../../shared/algorithms/algorithm';
import type { Network } from '../../../shared/model/network';
import { encodeSnapshot } from '../../../shared/model/snapshot';
import { leadingRun } from '../../../shared/leading-run';
import { reportFormats, type CsvTable, type ReportFormat } from '../../../shared/reports/formats';
import { isInfeasible } from '../../../shared/result';
import type { Rule } from '../../../shared/scenario/rule';
import { analysePlacement } from '../../../solver-worker/analyses/analyse';
import { solveJobs } from '../../../solver-worker/jobs/solve-jobs';
import { loadModel } from '../../../solver-worker/model/load';
import { sitesOf } from '../../../solver-worker/model/sites';
import { makeReport } from '../../../solver-worker/reports';
import type { ScenarioRequest } from '../../../solver-worker/reports/request';

const job = { progress() {}, stopped: () => false };

/** Leeds alone reaches York but not Hull, so the one cheapest placement is Leeds and Hull, at 1,234.6. */
export const chain: Network = {
  name: 'North',
  directed: false,
  nodes: [
    { id: 'leeds', label: 'Leeds', demand: 12.5, cost: 1000.4, lon: -1.55, lat: 53.8 },
    { id: 'york', label: 'York', demand: 4, candidate: false, lon: -1.08, lat: 53.96 },
    { id: 'hull', label: 'Hull', demand: 9, cost: 234.2, lon: -0.33, lat: 53.74 },
  ],
  links: [
    { id: 'a', source: 'york', target: 'leeds', capacity: 10 },
    { id: 'b', source: 'york', target: 'hull', capacity: 0 },
  ],
};

export const relabelled = (labels: string[]): Network => ({
  ...chain,
  nodes: chain.nodes.map((node, v) => ({ ...node, label: labels[v] ?? node.label })),
});

export const scaled = (field: 'demand' | 'capacity', value: number): Rule => ({
  select: { kind: 'all' },
  change: { kind: 'multiply', field, value },
  enabled: true,
});

interface ScenarioOptions {
  name?: string;
  rules?: Rule[];
  outOfDate?: boolean;
  /** An algorithm, or a placement made by hand, for each run. */
  runs?: (string | string[])[];
}

export async function scenario(network: Network, options: ScenarioOptions = {}): Promise<ScenarioRequest> {
  const { name = 'Base', rules = [], outOfDate = false, runs = ['greedy'] } = options;
  const bytes = encodeSnapshot(network);
  const recipe = { snapshot: createHash('sha256').update(bytes).digest('hex'), bytes, edits: [], rules };
  const solved = runs.map(async (run) =>
    typeof run === 'string'
      ? { algorithm: run, outcome: await solveJobs.solve({ recipe, algorithm: run, parameters: {} }, job) }
      : { algorithm: BY_HAND, outcome: solveJobs.gradeByHand({ recipe, sources: run }) },
  );
  const done = (await Promise.all(solved)).map((run) => ({ ...run, parameters: {} }));
  return { name, note: '', networkName: network.name, outOfDate, recipe, runs: done };
}

/** `csv:deliveries` names a CSV file's table. */
export async function exported(kind: ReportFormat | `csv:${CsvTable}`, ...scenarios: ScenarioRequest[]) {
  const [format, table] = kind.split(':') as [ReportFormat, CsvTable?];
  const { outcome } = leadingRun(scenarios[0].runs);
  const model = loadModel(scenarios[0].recipe);
  const asked = reportFormats[format].hasAnalyses && !isInfeasible(outcome);
  const analyses = asked ? analysePlacement(model, sitesOf(model, outcome.sources).sites, job) : null;
  const request = { format, table, scenarios, analyses, version: '1.2.3', command: ['headwater', 'a b'], notes: [] };
  const { content, warnings } = await makeReport(request, job);
  return { bytes: Buffer.from(content), text: Buffer.from(content).toString('utf8'), warnings };
}

/** Poppler's pdftotext, where it is installed, reads a PDF back independently of what wrote it. */
export const canReadPdf = spawnSync('pdftotext', ['-v']).status === 0;

export const pdfPages = (bytes: Uint8Array): string[] =>
  execFileSync('pdftotext', ['-raw', '-', '-'], { input: bytes, encoding: 'utf8' })
    .split('\f')
    .map((page) => page.replace(/\s+/g, ' '));

export const readWorkbook = (bytes: Buffer) => new Excel.Workbook().xlsx.load(bytes as never);

export const rowsOf = (sheet: Excel.Worksheet) =>
  (sheet.getSheetValues() as unknown[][]).filter(Boolean).map((row) => Array.from(row).slice(1));

export const readCsv = (text: string) =>
  Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;

export const visibleText = (markup: string): string =>
  markup
    .replace(/<style>.*<\/style>/s, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');
