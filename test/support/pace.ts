import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProblem } from '../../solver-worker/model/problem';

/** The graphs in a formats folder's `pace-gr`, each with the width of its published optimal decomposition. */
export function readPaceGraphs(formatsFolder: string) {
  const folder = join(formatsFolder, 'pace-gr');
  const rowsOf = (file: string) =>
    readFileSync(join(folder, file), 'utf8')
      .split('\n')
      .filter((line) => line.trim() !== '' && !line.startsWith('c'))
      .map((line) => line.split(' ').map(Number));
  const names = readdirSync(folder).flatMap((file) => (file.endsWith('.gr') ? file.slice(0, -'.gr'.length) : []));
  return names.map((name) => {
    const [[, , nodeCount], ...edges] = rowsOf(`${name}.gr`);
    const [[, , , largestBag]] = rowsOf(`${name}.td`);
    const links = edges.map(([tail, head]) => ({ tail: tail - 1, head: head - 1, capacity: 1, twoWay: true }));
    return { name, problem: createProblem(new Array(nodeCount).fill({ demand: 1 }), links), treewidth: largestBag - 1 };
  });
}
