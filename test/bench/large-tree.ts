import type { Result } from '../../shared/result';
import { solveModel } from '../../solver-worker/solving/run-solver';
import { buildModel } from '../../solver-worker/model/build';
import { tree } from './generators';
import { timed } from './suite';

// Solves a tree of a million nodes in a process of its own, so that its peak memory is its own.

async function main(shape: string) {
  const network = tree(1_000_000);
  network.links.forEach((link, index) => {
    if (shape !== 'random') link.source = String(shape === 'path' ? index : 0);
  });
  const { value, seconds } = await timed(() => solveModel(buildModel(network), { algorithm: 'tree', parameters: {} }));
  const { optimal, seconds: solveSeconds } = value as Result;
  console.log(JSON.stringify({ optimal, solveSeconds, seconds, gigabytes: process.resourceUsage().maxRSS / 2 ** 20 }));
}

void main(process.argv[2]);
