import { BY_HAND } from '../../shared/algorithms/algorithm';
import { HeadwaterError } from '../../shared/errors';
import { fits, type Result } from '../../shared/result';
import type { Model } from '../model/model';
import { flagged } from '../model/problem';
import { sitesOf } from '../model/sites';
import { namePlaces } from '../verify/violations';
import { grade } from './grade';

function refuse(message: string): never {
  throw new HeadwaterError('bad-input', message);
}

/** The ids that a name stands for: an id, else a label that only one candidate has, else a list of these with commas. */
export function idsNamed({ network, nodeIndex, problem }: Model, name: string, flag: string = '--open'): string[] {
  const find = (one: string): number[] => {
    const byId = nodeIndex.get(one);
    if (byId !== undefined) return [byId];
    const labelled = network.nodes.flatMap((node, v) => (node.label === one ? [v] : []));
    return labelled.some((v) => problem.candidate[v]) ? labelled.filter((v) => problem.candidate[v]) : labelled;
  };
  const parts = find(name).length > 0 ? [name] : name.split(',').filter((part) => part.trim() !== '');
  return parts.map((part) => {
    const found = find(part).length > 0 ? find(part) : find(part.trim());
    if (found.length === 0) refuse(`${flag}: the network has no node "${part.trim()}".`);
    const ids = found.map((v) => network.nodes[v].id);
    if (found.length > 1)
      refuse(`${flag}: "${part.trim()}" is the name of several nodes. Give an id: ${ids.join(', ')}.`);
    if (!problem.candidate[found[0]]) refuse(`${flag}: no site may open at "${part.trim()}".`);
    return ids[0];
  });
}

/** Grades the planner's own placement, even where no placement can fit. Required sites are added. */
export function gradeGiven(model: Model, names: readonly string[]): Result {
  const given = new Set(names.flatMap((name) => idsNamed(model, name)));
  const { sites } = sitesOf(model, [...given]);
  const added = flagged(model.problem.required).filter((site) => !given.has(model.network.nodes[site].id));
  const notes = added.length > 0 ? [`Always open, and so counted too: ${namePlaces(model, added)}.`] : [];
  const result = grade(model, BY_HAND, { sites, lowerBound: 0, guarantee: null, notes }, 0);
  if (model.pricing) return result;
  const costs = { sites: result.cost ?? 0, transport: 0, handling: 0, unmet: 0 };
  return { ...result, fits: fits(result), violations: [], costs };
}
