import { flagged } from './problem';
import type { Model } from './model';

/** The sites that `sources` name, with the required ones, in order. `ignored` lists ids that cannot open here. */
export function sitesOf(model: Model, sources: readonly string[]): { sites: number[]; ignored: string[] } {
  const open = model.problem.required.slice();
  const ignored: string[] = [];
  for (const id of sources) {
    const site = model.nodeIndex.get(id);
    if (site !== undefined && model.problem.candidate[site]) open[site] = 1;
    else ignored.push(id);
  }
  return { sites: flagged(open), ignored };
}

export const nodeIds = (model: Model, nodes: readonly number[]): string[] =>
  nodes.map((node) => model.network.nodes[node].id);

export const linkIds = (model: Model, links: readonly number[]): string[] =>
  links.map((link) => model.network.links[link].id);
