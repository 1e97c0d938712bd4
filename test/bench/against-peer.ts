/**
 * Best and the peer on the same networks, one thread each. Options:
 * `--seconds 60` is the long limit, and a tenth of it the short one. `--peer SCRIPT` takes the place of peer.py.
 * `--jobs 2` makes two of these runs at a time. `--threads 2` instead runs Best alone, on that many.
 */
import { execFile } from 'node:child_process';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { median } from 'd3-array';
import { solveOnThreads } from './commands';
import { reportGoal, startTable, type BenchOptions } from './suite';

export const gapOf = ({ cost, lowerBound, optimal }) => (optimal ? 0 : Math.max(0, cost / lowerBound - 1));
export const percent = (fraction: number) => (fraction < Infinity ? `${(100 * fraction).toFixed(2)}%` : 'none');
/** Of two figures from different solvers, this much is tolerance. */
export const noMore = (ours: number, theirs: number) => ours <= theirs * (1 + 1e-6);
export const best = (path: string, seconds: number, threads = 1) =>
  solveOnThreads(path, threads, '--time-limit', String(seconds));

/** When the bound met the cost. The search for alternatives, which the peer does not make, comes after that. */
export const secondsToProof = ({ trace, seconds }) =>
  trace?.find(({ cost, lowerBound }) => noMore(cost, lowerBound))?.seconds ?? seconds;

const outcome = (run) => (run.optimal ? `${secondsToProof(run).toFixed(2)} s` : percent(gapOf(run)));
const figure = (value: number) => (value < Infinity ? Number(value.toPrecision(8)) : 'none');

async function runPeer(script: string, path: string, seconds: number) {
  const { stdout } = await promisify(execFile)('python3', [script, path, String(seconds)]).catch((error) => {
    throw new Error(`The peer needs python3 with SciPy 1.9 or later: ${error.message}`);
  });
  const peer = JSON.parse(stdout.trim().split('\n').at(-1));
  return { ...peer, cost: peer.cost ?? Infinity, lowerBound: peer.lowerBound ?? 0 };
}

/** Prints a row for each network: the time of a proof, or else the gap at the limit. */
export async function compareWithPeer(files: { name: string; path: string }[], { flags }: BenchOptions) {
  const limit = Number(flags.seconds ?? 60);
  const script = flags.peer ? resolve(process.env.INIT_CWD ?? '.', flags.peer) : join(__dirname, 'peer.py');
  const print = startTable(
    'network',
    `cost at ${limit / 10} s`,
    'cost',
    'proof or gap',
    'peer cost',
    'peer proof or gap',
  );
  const rows = [];
  const waiting = [...files];
  const work = async () => {
    for (let file = waiting.shift(); file; file = waiting.shift()) {
      const peer = await runPeer(script, file.path, limit);
      const short = await best(file.path, limit / 10);
      const long = short.optimal ? short : await best(file.path, limit);
      rows.push({ ...file, peer, short, long });
      print(file.name, figure(short.cost), figure(long.cost), outcome(long), figure(peer.cost), outcome(peer));
    }
  };
  await Promise.all(Array.from({ length: Number(flags.jobs ?? 1) }, work));
  if (rows.length === 0) return rows;

  const both = rows.filter(({ long, peer }) => long.optimal && peer.optimal);
  const ratios = both.map(({ long, peer }) => peer.seconds / secondsToProof(long));
  const provenBy = (side: string) => rows.filter((row) => row[side].optimal).length;
  const open = rows.filter(({ peer }) => !peer.optimal);
  const medianGap = (side: string) => percent(median(open, (row) => gapOf(row[side])));
  console.log(`\nProven: ${provenBy('long')} of ${rows.length}, and by the peer ${provenBy('peer')}.`);
  if (both.length > 0) {
    console.log(
      `Where both prove (${both.length}), the peer takes a median ${median(ratios).toFixed(1)} times as long.`,
    );
  }
  if (open.length > 0) {
    console.log(
      `Where the peer does not (${open.length}), the median gap is ${medianGap('long')}, against its ${medianGap('peer')}.`,
    );
  }
  console.log();
  onAll(rows, 'no dearer than the peer in a tenth of its time', ({ short, peer }) => noMore(short.cost, peer.cost));
  onAll(rows, "a gap no wider than the peer's", ({ long, peer }) => gapOf(long) <= gapOf(peer));
  onAll(
    rows,
    'the time limit kept within 10%',
    ({ short, long }) => short.seconds <= 0.11 * limit && long.seconds <= 1.1 * limit,
  );
  return rows;
}

export async function compareOnThreads(files: { name: string; path: string }[], { flags }: BenchOptions) {
  const print = startTable('network', `cost on ${flags.threads} threads`, 'proof or gap');
  for (const { name, path } of files) {
    const result = await best(path, Number(flags.seconds ?? 60), Number(flags.threads));
    print(name, figure(result.cost), outcome(result));
  }
}

export function onAll(rows, goal: string, holds: (row) => boolean) {
  if (rows.length === 0) return;
  const missed = rows.filter((row) => !holds(row)).map(({ name }) => name);
  const others = missed.length > 0 ? `, not ${missed.join(', ')}` : '';
  reportGoal(goal, `${rows.length - missed.length} of ${rows.length}${others}`, missed.length === 0);
}
