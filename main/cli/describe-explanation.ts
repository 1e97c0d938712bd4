import { algorithms } from '../../shared/algorithms/catalogue';
import type {
  DecompositionExplanation,
  EmbeddingExplanation,
  GreedyExplanation,
} from '../../shared/explain/explanation';
import { showsItsWorking } from '../../shared/explain/words';
import { counted, formatNumber } from '../../shared/format';
import { withUnit } from '../../shared/measures';
import type { Objective } from '../../shared/objective';
import type { Result } from '../../shared/result';
import { formatTable, listSome, warn } from './print';

export function warnIfNothingToExplain(algorithm: string): void {
  if (showsItsWorking(algorithm)) return;
  const others = algorithms.map(({ id }) => id).filter(showsItsWorking);
  warn(`warning: ${algorithm} has no explanation to add. These have: ${others.join(', ')}.`);
}

function describeOrder({ order }: GreedyExplanation, sources: readonly string[], objective: Objective): string {
  const kept = new Set(sources);
  const hasSavings = order.some(({ saving }) => saving !== undefined);
  const rows = order.map(({ site, gain, saving = 0 }, at) => [
    String(at + 1),
    site,
    formatNumber(gain),
    ...(hasSavings ? [formatNumber(saving)] : []),
    kept.has(site) ? '' : 'closed at the end',
  ]);
  const header = ['Step', 'Site', withUnit('Demand won', 'amount', objective)];
  if (hasSavings) header.push(withUnit('Saving', 'total', objective));
  return formatTable([header, ...rows]);
}

function describeClusters({ clusters, overloads }: EmbeddingExplanation): string {
  const lines = overloads.map(({ nodes, need, capacity, treeCapacity }) => {
    const inTree = treeCapacity === null ? 'any amount' : formatNumber(treeCapacity);
    return `  Needs ${formatNumber(need)}; the network lets in ${formatNumber(capacity)} and the tree ${inTree}: ${listSome(nodes)}`;
  });
  return [`The tree has ${counted(clusters.length, 'cluster')}, which --json lists.`, ...lines].join('\n');
}

function describeBags({ bags }: DecompositionExplanation): string {
  const widest = bags[0]?.nodes ?? [];
  return `The decomposition has ${counted(bags.length, 'bag')}, which --json lists. The widest holds ${counted(widest.length, 'node')}: ${listSome(widest)}`;
}

/** What `solve --explain` adds without `--json`: one paragraph, or none. */
export function describeExplanation({ explanation, sources }: Result, objective: Objective): string[] {
  if (!explanation) return [];
  if ('order' in explanation) return [describeOrder(explanation, sources, objective)];
  return ['clusters' in explanation ? describeClusters(explanation) : describeBags(explanation)];
}
