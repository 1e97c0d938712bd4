/** A chapter for each algorithm of a comparison: how it decides, a picture of its working, and a map of its sites. */
import { BY_HAND } from '../../../shared/algorithms/algorithm';
import { algorithms, treewidthPtasInfo } from '../../../shared/algorithms/catalogue';
import { BagTree } from '../../../shared/explain/bag-tree';
import { ClusterTree } from '../../../shared/explain/cluster-tree';
import {
  readExplanation,
  type DecompositionExplanation,
  type EmbeddingExplanation,
  type Explanation,
  type GreedyExplanation,
} from '../../../shared/explain/explanation';
import { GreedySteps } from '../../../shared/explain/greedy-steps';
import { describeMethod } from '../../../shared/explain/words';
import { counted } from '../../../shared/format';
import { leadingRunOfEachAlgorithm } from '../../../shared/leading-run';
import type { Network } from '../../../shared/model/network';
import type { RunFacts, ScenarioFacts } from '../../../shared/reports/facts';
import { fits, isInfeasible, type Result } from '../../../shared/result';
import { formatMoney } from '../../../shared/quantities';
import { drawChart } from '../draw/chart';
import { drawMap } from '../draw/map';
import { mapScene } from '../draw/map-scene';
import { drawOutline } from '../draw/outline';
import type { Block, Chapter, Fact } from '../model';
import { Subject } from '../subject';
import { pickColumns, tabulate } from '../table';
import { TEXT_WIDTH } from '../theme';
import { nameOfRun } from './comparison';

const MOST_STEPS_LISTED = 8;
const MOST_OVERLOADS_TOLD = 2;
/** A map for every algorithm would make the file too large beyond this. */
const MOST_LINKS_MAPPED = 6000;

function greedyBlocks(
  explanation: GreedyExplanation,
  { network, objective }: ScenarioFacts,
  { sources }: Result,
): Block[] {
  const story = new GreedySteps(explanation, network, sources, objective);
  const { units } = objective;
  const inUnits = units?.amount ? `, ${units.amount}` : '';
  const { steps } = story;
  if (steps.length === 0) return [];
  const points = [story.totalDemand, ...steps.map(({ unmet }) => unmet)].map((y, x) => ({ x, y }));
  const title = 'Demand still unmet as the sites open';
  const drawing = drawChart({ kind: 'steps', title, xLabel: 'Sites opened', yLabel: `Unmet demand${inUnits}`, points });
  const table = tabulate(
    steps.length > MOST_STEPS_LISTED ? 'The first sites to open' : 'The order of opening',
    steps.slice(0, MOST_STEPS_LISTED),
    [
      ['site', 'Site', 'text', ({ name, closed }) => (closed ? `${name} (closed at the end)` : name)],
      ['cost', 'Site cost', 'number', ({ cost }) => (story.pricesSites ? formatMoney(cost, units) : null)],
      ['gain', `Demand won${inUnits}`, 'flow', ({ gain }) => gain],
      ['saving', 'Saving', 'number', ({ saving = 0 }) => (story.hasSavings ? objective.format(saving) : null)],
      ['unmet', `Still unmet${inUnits}`, 'flow', ({ unmet }) => unmet],
    ],
  );
  return [
    { kind: 'figure', title, drawing },
    {
      kind: 'table',
      table: pickColumns(
        table,
        table.columns.map(({ key }) => key),
      ),
    },
    { kind: 'text', text: story.describeEnd() },
  ];
}

function embeddingBlocks(explanation: EmbeddingExplanation, network: Network, { sources }: Result): Block[] {
  const tree = new ClusterTree(explanation, network, sources);
  const title = 'The top of its tree: each cluster shows its number of nodes, and is filled if it holds a site';
  const facts = explanation.overloads
    .slice(0, MOST_OVERLOADS_TOLD)
    .map((overload): Fact => [tree.nameOverload(overload), tree.describeOverload(overload)]);
  const figure: Block = { kind: 'figure', title, drawing: drawOutline(tree.outline, (at) => tree.look(at), 'cluster') };
  return facts.length > 0 ? [figure, { kind: 'facts', facts }] : [figure];
}

function decompositionBlocks(explanation: DecompositionExplanation, network: Network, { algorithm }: Result): Block[] {
  const tree = new BagTree(explanation, network);
  const title = 'The bags around the widest: each shows its number of nodes, and the widest are filled';
  const words = [
    tree.describeWidth(algorithm === treewidthPtasInfo.id),
    tree.describeSeparator(tree.separator(tree.widest)),
  ];
  return [
    { kind: 'figure', title, drawing: drawOutline(tree.outline, (at) => tree.look(at), 'bag') },
    { kind: 'text', text: words.join(' ') },
  ];
}

/** A report can do without a picture, so a stored explanation that cannot be read is left out. */
function explanationOf({ explanationText }: RunFacts, result: Result): Explanation | undefined {
  try {
    return explanationText ? readExplanation(explanationText) : result.explanation;
  } catch {
    return undefined;
  }
}

function workingBlocks(run: RunFacts, result: Result, scenario: ScenarioFacts): Block[] {
  const { network } = scenario;
  const explanation = explanationOf(run, result);
  if (!explanation || network.nodes.length === 0) return [];
  if ('order' in explanation) return greedyBlocks(explanation, scenario, result);
  return 'clusters' in explanation
    ? embeddingBlocks(explanation, network, result)
    : decompositionBlocks(explanation, network, result);
}

async function sitesMap({ scenario }: Subject, run: RunFacts, result: Result): Promise<Block[]> {
  const { sources, cost } = result;
  if (!scenario.layout || scenario.network.links.length > MOST_LINKS_MAPPED) return [];
  const scene = await mapScene(new Subject({ ...scenario, runs: [run], routing: null }), scenario.layout);
  const { label, format } = scenario.objective;
  const title = `Its ${counted(sources.length, 'site')}, ${fits(result) ? 'as found' : 'which do not fit'}. ${label}: ${cost === null ? 'not priced' : format(cost)}`;
  return [{ kind: 'figure', title, drawing: drawMap(scene, { width: TEXT_WIDTH, heights: [170, 230] }) }];
}

/** None unless the subject's scenario has runs of several algorithms. */
export async function algorithmChapters(subject: Subject): Promise<Chapter[]> {
  const runs = leadingRunOfEachAlgorithm(subject.scenario.runs.filter(({ algorithm }) => algorithm !== BY_HAND));
  const chapters: Chapter[] = [];
  for (const run of runs.length > 1 ? runs : []) {
    const { algorithm, outcome } = run;
    if (isInfeasible(outcome)) continue;
    const method =
      describeMethod(algorithm, subject.network.terms) || algorithms.find(({ id }) => id === algorithm)?.summary;
    const blocks: Block[] = [
      { kind: 'text', text: method ?? '' },
      ...workingBlocks(run, outcome, subject.scenario),
      ...(await sitesMap(subject, run, outcome)),
    ];
    chapters.push({ title: `At work: ${nameOfRun(subject, run)}`, blocks });
  }
  return chapters;
}
