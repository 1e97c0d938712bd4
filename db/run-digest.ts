import { createHash } from 'node:crypto';
import type { NetworkEdit } from '../shared/model/edits';
import type { ModelInputs, RunSummary } from '../shared/project';
import { isInfeasible, type Outcome } from '../shared/result';
import type { StoredRun } from './rows';
import { provenBy, standingWith, UNPROVEN } from '../shared/verdict';
import { goalIn } from '../shared/scenario/rule';

/** What the list of runs needs of one. Runs never change, so it is worked out once. */
export interface RunDigest {
  summary: Omit<RunSummary, 'outOfDate' | 'standing'>;
  fingerprint: string;
}

const COSMETIC_FIELDS = ['label', 'lon', 'lat', 'x', 'y'];

/** Equal for inputs that differ only in notes, units, rule ids, rules switched off, and positions or labels that no rule selects on. */
export function fingerprint({ snapshot, edits, rules }: ModelInputs): string {
  const active = rules.filter((rule) => rule.enabled).map(({ select, change }) => ({ select, change }));
  const selected = new Set(active.map(({ select }) => (select.kind === 'where' ? select.attribute : '')));
  const matters = ([field]: [string, unknown]): boolean => !COSMETIC_FIELDS.includes(field) || selected.has(field);
  // Terms are replaced whole, by a later correction or by a scenario's own goal.
  const termsInForce = goalIn(rules) ? undefined : edits.findLast(({ kind }) => kind === 'set-terms');
  const essence = (edit: NetworkEdit): unknown[] => {
    if (edit.kind === 'set-units' || (edit.kind === 'set-terms' && edit !== termsInForce)) return [];
    if (edit.kind !== 'update-node') return [edit];
    const fields = Object.entries(edit.fields).filter(matters);
    return fields.length > 0 ? [{ ...edit, fields }] : [];
  };
  return createHash('sha256')
    .update(JSON.stringify([snapshot, edits.flatMap(essence), active]))
    .digest('base64');
}

/** Keys that are absent stay absent. */
const pick = <Value extends object, Key extends keyof Value>(value: Value, keys: Key[]): Pick<Value, Key> =>
  Object.fromEntries(keys.filter((key) => key in value).map((key) => [key, value[key]])) as Pick<Value, Key>;

function figuresOf(outcome: Outcome): RunSummary['figures'] {
  if (isInfeasible(outcome)) {
    return pick(outcome, ['infeasible', 'unmetDemand', 'reason', 'term', 'leastReach', 'leastSites', 'mostSites']);
  }
  const { sources, repaired } = outcome;
  const figures = {
    ...pick(outcome, ['cost', 'stretch', 'lowerBound', 'optimal', 'gap', 'seconds', 'guarantee', 'doubtful']),
    ...pick(outcome, ['fits', 'violations', 'costs', 'unmetDemand', 'service']),
    siteCount: sources.length,
  };
  return repaired ? { ...figures, repairedCost: repaired.cost } : figures;
}

export function digestRun({ inputs, outcome, ...header }: StoredRun): RunDigest {
  return { summary: { ...header, figures: figuresOf(outcome) }, fingerprint: fingerprint(inputs) };
}

/** The up-to-date runs of a scenario saw the same inputs, and so share their proofs. */
export function withStandings(runs: Omit<RunSummary, 'standing'>[]): RunSummary[] {
  const ownBound = ({ figures }: (typeof runs)[number]): number => ('infeasible' in figures ? 0 : provenBy(figures));
  const bounds = new Map<number, number>();
  for (const run of runs) {
    if (!run.outOfDate) bounds.set(run.scenarioId, Math.max(bounds.get(run.scenarioId) ?? 0, ownBound(run)));
  }
  return runs.map((run) => {
    const bound = run.outOfDate ? ownBound(run) : (bounds.get(run.scenarioId) ?? 0);
    const standing = 'infeasible' in run.figures ? UNPROVEN : standingWith(run.figures, bound);
    return { ...run, standing: { ...standing, bound } };
  });
}
