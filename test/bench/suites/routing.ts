import { buildModel } from '../../../solver-worker/model/build';
import { routePlacement } from '../../../solver-worker/routing';
import { repairPlacement } from '../../../solver-worker/solvers/greedy';
import { mesh, unevenMesh } from '../generators';
import { startTable, timed, type Suite } from '../suite';

const NODES = 20_000;
const FEW = [1, 3, 10, 30];

/** Far too few sites overload the links around them, so that every route competes with the others. */
export const suite: Suite = {
  title: 'Routing a placement, in seconds',
  async run({ wanted }) {
    const print = startTable('network', ...FEW.map((count) => `${count} open`), "greedy's placement");
    for (const network of [mesh(NODES), unevenMesh(NODES)].filter(({ name }) => wanted(name))) {
      const model = buildModel(network);
      const spread = (count: number) =>
        Array.from({ length: count }, (_, at) => Math.floor(((at + 0.37) * NODES) / count));
      const times: string[] = [];
      for (const sites of [...FEW.map(spread), repairPlacement(model.problem, [])]) {
        times.push((await timed(() => routePlacement(model, sites))).seconds.toFixed(2));
      }
      print(network.name, ...times);
    }
  },
};
