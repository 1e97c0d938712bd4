import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  best,
  compareOnThreads,
  compareWithPeer,
  gapOf,
  noMore,
  onAll,
  percent,
  secondsToProof,
} from '../against-peer';
import { readBestKnown } from '../../support/outside';
import { fileOf, networkFiles } from '../commands';
import { generatedUnderTerms, warehouses } from '../generators-under-terms';
import { readOrLibrary } from '../or-library';
import { reportGoal, type BenchOptions, type Suite } from '../suite';

const read = (path: string) => readFileSync(path, 'utf8');

/** The folder's networks in JSON and in OR-Library's own layout, or without a folder the generated ones. */
function filesOf(options: BenchOptions) {
  const { folder, wanted } = options;
  const networks = folder
    ? readdirSync(folder).flatMap((file) =>
        file.endsWith('.txt') ? readOrLibrary(basename(file, '.txt'), read(join(folder, file))) : [],
      )
    : generatedUnderTerms();
  return [...(folder ? networkFiles(options) : []), ...networks.filter(({ name }) => wanted(name)).map(fileOf)];
}

async function compare(options: BenchOptions) {
  const rows = await compareWithPeer(filesOf(options), options);
  const known = options.folder ? readBestKnown(options.folder) : new Map();
  const publishedOf = ({ name }) => known.get(name)?.published;
  const isLimited = ({ path }) => JSON.parse(read(path)).links.some(({ capacity }) => capacity !== null);
  onAll(
    rows.filter(publishedOf),
    'each published optimum proven in 10 s',
    (row) => row.long.optimal && secondsToProof(row.long) <= 10 && noMore(row.long.cost, publishedOf(row)),
  );
  onAll(
    rows.filter((row) => !isLimited(row)),
    'proven, without link capacities',
    ({ long }) => long.optimal,
  );
  onAll(rows.filter(isLimited), 'within 3%, with link capacities', ({ long }) => gapOf(long) <= 0.03);
}

export const suite: Suite = {
  title: 'Best against a MILP solver, on total cost',
  async run(options) {
    await (options.flags.threads ? compareOnThreads(filesOf(options), options) : compare(options));
    if (!options.wanted('warehouses-200x5000')) return;
    const result = await best(fileOf(warehouses(200, 5000)).path, 30, Number(options.flags.threads ?? 1));
    const measured = `${percent(gapOf(result))} in ${result.seconds.toFixed(1)} s, ${result.gigabytes.toFixed(2)} GB`;
    reportGoal(
      '200 sites by 5,000 customers within 1% in 30 s, under 2 GB',
      measured,
      gapOf(result) <= 0.01 && result.gigabytes < 2,
    );
  },
};
