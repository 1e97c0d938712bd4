import type { Random } from '../../random';
import type { Problem } from '../../model/problem';
import type { Meter } from '../budget';

const DIMENSIONS = 12;
const ITERATIONS = 40;

/**
 * Positions in which squared distance is about the effective resistance between nodes, with `weight` as conductance:
 * the potentials of random currents, by conjugate gradients. One array for each axis.
 */
export function resistanceAxes(problem: Problem, weight: Float64Array, random: Random, meter: Meter): Float64Array[] {
  const { nodeCount, linkCount, tail, head } = problem;
  const conductance = new Float64Array(nodeCount);
  for (let link = 0; link < linkCount; link++) {
    conductance[tail[link]] += weight[link];
    conductance[head[link]] += weight[link];
  }
  const resistance = conductance.map((sum) => (sum > 0 ? 1 / sum : 0));
  const axes = Array.from({ length: DIMENSIONS }, () => new Float64Array(nodeCount));
  for (const potential of axes) {
    const [residual, direction, response] = [0, 1, 2].map(() => new Float64Array(nodeCount));
    for (let link = 0; link < linkCount; link++) {
      const current = Math.sqrt(weight[link]) * (random() < 0.5 ? 1 : -1);
      residual[tail[link]] += current;
      residual[head[link]] -= current;
    }
    for (let iteration = 0, lastError = 1; iteration < ITERATIONS; iteration++) {
      meter.spend(2 * nodeCount + linkCount);
      let error = 0;
      for (let v = 0; v < nodeCount; v++) error += residual[v] ** 2 * resistance[v];
      if (error < 1e-6) break;
      for (let v = 0; v < nodeCount; v++)
        direction[v] = residual[v] * resistance[v] + (error / lastError) * direction[v];
      lastError = error;
      response.fill(0);
      let power = 0;
      for (let link = 0; link < linkCount; link++) {
        const drop = direction[tail[link]] - direction[head[link]];
        response[tail[link]] += weight[link] * drop;
        response[head[link]] -= weight[link] * drop;
        power += weight[link] * drop * drop;
      }
      if (!(power > 0)) break;
      for (let v = 0; v < nodeCount; v++) {
        potential[v] += (error / power) * direction[v];
        residual[v] -= (error / power) * response[v];
      }
    }
  }
  return axes;
}
