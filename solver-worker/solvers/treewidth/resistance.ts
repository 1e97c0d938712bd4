/**
 * Effective resistances by random projection, after Spielman and Srivastava. With L the Laplacian of the conductances
 * W, B the incidence matrix and q random signs on the links, the potentials z with
 *
 *     L z = B' W^(1/2) q
 *
 * have E[(z_u - z_v)^2] = R(u, v). Each system is solved roughly, by conjugate gradients with a Jacobi preconditioner.
 */
import type { Problem } from '../../model/problem';
import { type Random, randomSign } from '../../random';
import type { Meter } from '../budget';

const DIMENSIONS = 12;
const MOST_ITERATIONS = 40;
const TOLERANCE = 1e-6;

/** Writes L x into `product`, and returns x' L x. */
function applyLaplacian(problem: Problem, weight: Float64Array, x: Float64Array, product: Float64Array): number {
  const { linkCount, tail, head } = problem;
  let energy = 0;
  product.fill(0);
  for (let link = 0; link < linkCount; link++) {
    const drop = x[tail[link]] - x[head[link]];
    product[tail[link]] += weight[link] * drop;
    product[head[link]] -= weight[link] * drop;
    energy += weight[link] * drop * drop;
  }
  return energy;
}

/** Positions in which squared distance follows effective resistance, with `weight` as conductance. One array an axis. */
export function resistanceAxes(problem: Problem, weight: Float64Array, random: Random, meter: Meter): Float64Array[] {
  const { nodeCount, linkCount, tail, head } = problem;
  const diagonal = new Float64Array(nodeCount);
  for (let link = 0; link < linkCount; link++) {
    diagonal[tail[link]] += weight[link];
    diagonal[head[link]] += weight[link];
  }
  const preconditioner = diagonal.map((sum) => (sum > 0 ? 1 / sum : 0));

  function randomCurrents(): Float64Array {
    const currents = new Float64Array(nodeCount);
    for (let link = 0; link < linkCount; link++) {
      const current = Math.sqrt(weight[link]) * randomSign(random);
      currents[tail[link]] += current;
      currents[head[link]] -= current;
    }
    return currents;
  }

  /** Starts from 0, where the residual is the right-hand side. */
  function conjugateGradients(residual: Float64Array): Float64Array {
    const potential = new Float64Array(nodeCount);
    const direction = new Float64Array(nodeCount);
    const product = new Float64Array(nodeCount);
    let lastError = 1;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      meter.spend(2 * nodeCount + linkCount);
      let error = 0;
      for (let v = 0; v < nodeCount; v++) error += residual[v] ** 2 * preconditioner[v];
      if (error < TOLERANCE) break;

      // The next direction is conjugate to all before it.
      const beta = error / lastError;
      for (let v = 0; v < nodeCount; v++) direction[v] = residual[v] * preconditioner[v] + beta * direction[v];
      lastError = error;

      // An exact line search along it.
      const energy = applyLaplacian(problem, weight, direction, product);
      if (!(energy > 0)) break;
      const alpha = error / energy;
      for (let v = 0; v < nodeCount; v++) {
        potential[v] += alpha * direction[v];
        residual[v] -= alpha * product[v];
      }
    }
    return potential;
  }

  return Array.from({ length: DIMENSIONS }, () => conjugateGradients(randomCurrents()));
}
