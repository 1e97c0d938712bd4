import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Network } from '../../../shared/model/network';
import type { Result } from '../../../shared/result';
import { solveModel } from '../../../solver-worker/solving/run-solver';
import { buildModel } from '../../../solver-worker/model/build';
import type { Model } from '../../../solver-worker/model/model';
import { sitesOf } from '../../../solver-worker/model/sites';
import { unlimitedBudget } from '../../../solver-worker/solvers/budget';
import { engineWith } from '../../../solver-worker/solvers/greedy';
import { rootForest } from '../../../solver-worker/solvers/tree/rooted-forest';
import { decompose } from '../../../solver-worker/solvers/treewidth/min-fill';
import { formatsFolder, networkNames, readBestKnown, readCleanNetwork } from '../../support/outside';
import { readPaceGraphs } from '../../support/pace';
import { generatedNetworks } from '../generators';
import { type BenchOptions, reportGoal, startTable, type Suite, timed } from '../suite';

// `--parts tree,million,embedding,decomposition,approx,ptas,repair` runs only some. The decomposition needs HEADWATER_FORMATS.

interface Entry {
  name: string;
  model: Model;
  /** The folder's best-known.tsv row, if it has one. */
  known: Record<string, number> | undefined;
}

type Row = Entry & { result: Result };

const fixed = (value: number | null, digits = 2) => value?.toFixed(digits) ?? 'none';
const stretchOf = ({ result }: Row) => result.stretch ?? Infinity;
const shareOfBest = ({ result, known }: Row) => (100 * result.lowerBound) / known.best_known;

function median(values: number[]) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Reports the row with the highest measure against a limit. */
function reportMost(goal: string, rows: Row[], measure: (row: Row) => number, limit: number) {
  if (rows.length === 0) return;
  const worst = rows.reduce((one, other) => (measure(other) > measure(one) ? other : one));
  reportGoal(goal, `${fixed(Math.abs(measure(worst)))} on ${worst.name}`, measure(worst) <= limit);
}

function reportAll(goal: string, rows: Row[], holds: (row: Row) => boolean) {
  if (rows.length === 0) return;
  const failing = rows.filter((row) => !holds(row)).map((row) => row.name);
  const others = failing.length > 0 ? `, not ${failing.join(', ')}` : '';
  reportGoal(goal, `${rows.length - failing.length} of ${rows.length}${others}`, failing.length === 0);
}

async function solveAll(algorithm: string, entries: Entry[]): Promise<Row[]> {
  const print = startTable(algorithm, 'width', 'cost', 'bound', 'best known', 'peak load', 'guarantee', 'seconds');
  const rows: Row[] = [];
  for (const entry of entries) {
    const result = (await solveModel(entry.model, { algorithm, parameters: {} })) as Result;
    const { width = '', cost, lowerBound, stretch, guarantee, seconds } = result;
    const best = entry.known?.best_known ?? '';
    print(entry.name, width, cost, lowerBound, best, fixed(stretch), guarantee ? 'yes' : 'no', fixed(seconds, 3));
    rows.push({ ...entry, result });
  }
  console.log();
  return rows;
}

function leavesNoIdleSite({ model, result }: Row) {
  const { sites } = sitesOf(model, result.sources);
  const engine = engineWith(model.problem, sites);
  return sites.every((site) => {
    const mark = engine.mark();
    const needed = model.problem.required[site] === 1 || engine.close(site) > 0;
    engine.rollback(mark);
    return needed;
  });
}

const parts: Record<string, (entries: Entry[]) => Promise<void>> = {
  async tree(entries) {
    const forests = entries.filter(({ model }) => !('cycle' in rootForest(model.problem)));
    const rows = await solveAll('tree', forests);
    reportAll('proven optimal', rows, ({ result }) => result.optimal);
    const timedByPeer = rows.filter(({ known }) => known);
    const speedUp = ({ known, result }: Row) => known.peer_seconds / result.seconds;
    reportMost("at least 100 times faster than the peer's recorded time", timedByPeer, (row) => -speedUp(row), -100);
  },

  async million() {
    for (const shape of ['random', 'path', 'star']) {
      const script = join(__dirname, '..', 'large-tree.ts');
      const output = execFileSync(process.execPath, [...process.execArgv, script, shape], { encoding: 'utf8' });
      const { optimal, solveSeconds, seconds, gigabytes } = JSON.parse(output);
      const measured = `${fixed(solveSeconds)} s solving, ${fixed(seconds)} s with verifying, ${fixed(gigabytes)} GB`;
      reportGoal(
        `1,000,000 nodes (${shape}) in under 20 s and 2 GB`,
        measured,
        optimal && seconds < 20 && gigabytes < 2,
      );
    }
  },

  async embedding(entries) {
    const rows = (await solveAll('tree-embedding', entries)).filter(({ model }) => !model.problem.twoWay.includes(0));
    const rated = rows.filter(({ known }) => known);
    if (rows.length === 0) return;
    reportMost('two-way networks: stretch at most 1.5', rows, stretchOf, 1.5);
    const medianStretch = median(rows.map(stretchOf));
    reportGoal('median stretch at most 1.25', fixed(medianStretch), medianStretch <= 1.25);
    reportMost('under 5 s', rows, ({ result }) => result.seconds, 5);
    if (rated.length === 0) return;
    reportMost('bound at least 85% of best known', rated, (row) => -shareOfBest(row), -85);
    const medianShare = median(rated.map(shareOfBest));
    reportGoal('median bound at least 95% of best known', fixed(medianShare), medianShare >= 95);
  },

  async decomposition() {
    if (!formatsFolder) return console.log('\nThe decomposition is skipped: HEADWATER_FORMATS is not set.');
    const print = startTable('decomposition', 'width', 'published optimum', 'seconds');
    let excess = 0;
    for (const { name, problem, treewidth } of readPaceGraphs(formatsFolder)) {
      const { value, seconds } = await timed(() => decompose(problem, 1, unlimitedBudget));
      print(name, value.width, treewidth, fixed(seconds));
      excess = Math.max(excess, value.width - treewidth);
    }
    console.log();
    reportGoal('within 1 of the published optimum', `at most ${excess} above`, excess <= 1);
  },

  async approx(entries) {
    const rows = await solveAll('treewidth-approx', entries);
    reportMost('under 10 s', rows, ({ result }) => result.seconds, 10);
    reportAll('no unnecessary site open', rows, leavesNoIdleSite);
  },

  async ptas(entries) {
    const rows = await solveAll('treewidth-ptas', entries);
    const met = (row: Row) => row.result.guarantee !== null && stretchOf(row) <= 1.1;
    const upTo = (width: number) => rows.filter(({ result }) => result.width <= width);
    reportAll('epsilon 0.1 met in under 5 s up to width 7', upTo(7), (row) => met(row) && row.result.seconds < 5);
    reportAll('epsilon 0.1 met in 60 s up to width 12', upTo(12), (row) => met(row) && row.result.seconds < 60);
    reportAll('an answer, at no more than the best known cost', rows, ({ result, known }) => {
      return Math.max(result.cost, result.lowerBound) <= (known?.best_known ?? Infinity);
    });
    console.log(`        epsilon 0.1 met on ${rows.filter(met).length} of ${rows.length} in all`);
  },

  async repair(entries) {
    const greedy = await solveAll('greedy', entries);
    for (const algorithm of ['tree-embedding', 'treewidth-ptas']) {
      const rows = await solveAll(algorithm, entries);
      const dearer = rows.filter(({ result }, at) => (result.repaired ?? result).cost > greedy[at].result.cost);
      const others = dearer.map(({ name }) => `, not ${name}`).join('');
      const measured = `${rows.length - dearer.length} of ${rows.length}${others}`;
      reportGoal('once it fits, no dearer than greedy on 13 in 14', measured, 14 * dearer.length <= rows.length);
    }
  },
};

function readEntries({ folder, wanted }: BenchOptions): Entry[] {
  const bestKnown = folder ? readBestKnown(folder) : undefined;
  const networks: Network[] = folder
    ? networkNames(folder)
        .filter(wanted)
        .map((name) => readCleanNetwork(folder, name))
    : generatedNetworks().filter(({ name }) => wanted(name));
  return networks.map((network) => ({
    name: network.name,
    model: buildModel(network),
    known: bestKnown?.get(network.name),
  }));
}

export const suite: Suite = {
  title: 'Tree, tree-embedding and treewidth algorithms',
  async run(options) {
    const entries = readEntries(options);
    for (const name of options.flags.parts?.split(',') ?? Object.keys(parts)) {
      if (!Object.hasOwn(parts, name)) throw new Error(`There is no part "${name}": ${Object.keys(parts).join(', ')}.`);
      await parts[name](entries);
    }
  },
};
