import { describeAnalyses } from '../../../shared/analyses/describe';
import { counted } from '../../../shared/format';
import { fits } from '../../../shared/result';
import { describeStanding } from '../../../shared/verdict';
import type { Drawing } from '../draw/drawing';
import { drawMap, drawPoster, KEY_HEIGHT } from '../draw/map';
import { mapScene, type MapScene } from '../draw/map-scene';
import { isComparison, type ReportFacts } from '../../../shared/reports/facts';
import type { Block, Chapter, FrontPage, Report } from '../model';
import { firstRows, pickColumns, type ReportTable } from '../table';
import { TEXT_WIDTH } from '../theme';
import { analysisChapter, analysisTable, linksChapter, mapChapter, shortfallChapter, sitesChapter } from './chapters';
import {
  choicesTable,
  comparisonForPage,
  comparisonTable,
  describeCarrying,
  describeCheaperRepair,
  leadersTable,
} from './comparison';
import { costsChapter, describeTermsInForce, summaryTable } from './costs';
import { deliveriesChapter, deliveriesTable } from './deliveries';
import { alertsOf, summarise } from './front-page';
import { geometryOf, linksTable, nodesTable, otherPlacementsTable, regionsTable, sitesTable } from './network-tables';
import { describeAssumptions, provenanceOf, ruleBlocks, rulesTable } from './provenance';
import { Subject } from '../subject';
import { algorithmChapters } from './algorithms-at-work';
import { comparisonChapter } from './comparison-chapter';

const RUNS_ON_FRONT_PAGE = 7;
const LEAST_MAP_HEIGHT = 170;

function subtitleOf(facts: ReportFacts, { scenario, run }: Subject): string {
  if (!isComparison(facts)) return `Scenario: ${scenario.name} · Algorithm: ${run.algorithmLabel}`;
  const runs = counted(facts.scenarios.flatMap((other) => other.runs).length, 'run');
  const over = facts.scenarios.length > 1 ? ` over ${counted(facts.scenarios.length, 'scenario')}` : '';
  return `Scenario: ${scenario.name} · Algorithm: ${run.algorithmLabel} · From ${runs}${over}`;
}

function frontRuns(subjects: readonly Subject[]): ReportTable {
  const several = subjects.length > 1;
  const table = several ? leadersTable(subjects) : comparisonForPage(subjects);
  const keys = [several ? 'scenario' : 'algorithm', 'sites', 'cost', 'peakLoad', 'verdict'];
  return pickColumns(firstRows(table, RUNS_ON_FRONT_PAGE), keys);
}

function frontMap(scene: MapScene | null, room: number): Drawing | null {
  const most = room - KEY_HEIGHT;
  if (!scene || most < LEAST_MAP_HEIGHT) return null;
  return drawMap(scene, { width: TEXT_WIDTH, heights: [Math.min(most, 280), most] });
}

function posterLine({ scenario, result, standing, objective }: Subject): string {
  if (!result) return `Scenario: ${scenario.name}`;
  const parts = [counted(result.sources.length, 'site')];
  const label = objective.kind === 'money' ? 'Total cost' : objective.label;
  if (result.cost !== null && objective.kind !== 'sites')
    parts.push(`${label} ${objective.format(result.cost, { period: true })}`);
  if (fits(result)) parts.push(describeStanding(standing));
  return [...parts, `Scenario: ${scenario.name}`].join(' · ');
}

/** The maps of the scenarios after the first, each under its own leading run. */
async function otherMaps(others: readonly Subject[]): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const other of others) {
    if (!other.scenario.layout) continue;
    const drawing = drawMap(await mapScene(other, other.scenario.layout), { width: TEXT_WIDTH, heights: [230, 280] });
    const warnings = alertsOf([other]).map((alert) => alert.title);
    blocks.push({ kind: 'figure', title: [posterLine(other), ...warnings].join(' · '), drawing });
  }
  return blocks;
}

/** Words, tables and pictures from what was computed. Asynchronous only because the base map loads on first use. */
export async function composeReport(facts: ReportFacts): Promise<Report> {
  const subjects = facts.scenarios.map((scenario) => new Subject(scenario));
  const [subject, ...others] = subjects;
  const { layout, networkName: title } = subject.scenario;
  const scene = layout && (await mapScene(subject, layout));
  const sections = facts.analyses ? describeAnalyses(facts.analyses, subject.network, subject.scenario) : [];
  const [sites, links, regions] = [sitesTable(subject), linksTable(subject), regionsTable(subject)];
  const comparison = comparisonTable(subjects);
  const tables = {
    sites,
    links,
    nodes: nodesTable(subject),
    deliveries: deliveriesTable(subject),
    summary: summaryTable(subject),
  };
  const alerts = alertsOf(subjects);
  const provenance = provenanceOf(facts, subject);

  const front: FrontPage = {
    ...summarise(subject, facts.analyses),
    runs: isComparison(facts) ? frontRuns(subjects) : null,
    map: (room) => frontMap(scene, room),
  };
  front.points.push(
    ...describeTermsInForce(subject),
    ...describeAssumptions(subject),
    ...describeCheaperRepair(subject),
    ...describeCarrying(subjects),
  );

  const compared = isComparison(facts) ? comparisonChapter(subjects) : null;
  compared?.blocks.push(...(await otherMaps(others)));
  const chapters: (Chapter | null)[] = [
    scene && mapChapter(scene),
    regions.rows.length > 0 ? shortfallChapter(subject, regions) : null,
    costsChapter(subject),
    sites.rows.length > 0 ? sitesChapter(subject, sites) : null,
    linksChapter(subject, links),
    compared,
    ...(await algorithmChapters(subject)),
    ...sections.map(analysisChapter),
    deliveriesChapter(subject, tables.deliveries),
    { title: 'Scenario rules', blocks: subjects.flatMap(ruleBlocks) },
    { title: 'To reproduce this report', blocks: [{ kind: 'facts', facts: provenance }] },
  ];
  // Under terms these two are what the workbook is opened for. With none, the first five sheets keep their places.
  const planTables = [tables.summary, tables.deliveries];
  const otherTables = [
    ...(subject.underTerms ? [] : planTables),
    ...(compared ? [choicesTable(subjects).table] : []),
    otherPlacementsTable(subject, facts.analyses),
    regions,
    rulesTable(subjects),
    // Several analyses have a table of sites, which in a workbook goes by its question.
    ...sections.flatMap(({ title: question, tables }) =>
      tables.map((table) => analysisTable(table.title === sites.title ? { ...table, title: question } : table)),
    ),
  ];

  return {
    kind: compared ? 'Comparison report' : 'Placement report',
    title,
    subtitle: subtitleOf(facts, subject),
    createdAt: facts.createdAt,
    alerts,
    front,
    chapters: chapters.filter((chapter) => chapter !== null),
    answers: sections.map(({ title: question, summary, caveats }) => [question, [summary, ...caveats].join('\n')]),
    tables,
    sheets: [
      sites,
      ...(subject.underTerms ? planTables : []),
      tables.nodes,
      links,
      comparison,
      ...otherTables.filter((table) => table.rows.length > 0),
    ],
    geometry: geometryOf(subject),
    poster: () => scene && drawPoster(scene, title, posterLine(subject), alertsOf([subject])),
    provenance,
  };
}
