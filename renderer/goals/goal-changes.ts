/** How a chosen goal is kept: as the network's terms in Base, and as rules elsewhere. */
import type { NetworkEdit } from '../../shared/model/edits';
import type { Network } from '../../shared/model/network';
import { termNames, type Terms } from '../../shared/model/terms';
import { ruleForAll, type Rule } from '../../shared/scenario/rule';
import { termsUnder } from '../../shared/scenario/heading';
import { isCovering, type GoalChoice } from './goal-draft';

export interface GoalPlace {
  /** Before any rule. */
  base: Pick<Network, 'terms'>;
  rules: readonly Rule[];
  inBase: boolean;
}

const withoutGoal = (rules: readonly Rule[]): Rule[] =>
  rules.filter(({ enabled, change }) => !enabled || change.kind !== 'goal');

/** The terms that a scenario goes back to when it leaves a covering goal. */
export const termsWithoutGoal = ({ base, rules }: GoalPlace): Terms => termsUnder(base.terms, withoutGoal(rules));

/**
 * The corrections to make, and the scenario's whole new list of rules. Only the terms that change are touched, so
 * "Transport +15%" survives a new limit on sites, and a rate that is later corrected in Base still reaches the scenario.
 * A covering goal is always a rule, since the network must keep what its sites cost.
 */
export function goalChanges({ goal, terms }: GoalChoice, place: GoalPlace): { edits: NetworkEdit[]; rules: Rule[] } {
  const others = withoutGoal(place.rules);
  if (isCovering(goal)) return { edits: [], rules: [...others, ruleForAll({ kind: 'goal', goal, terms })] };

  const before = termsWithoutGoal(place);
  const changed = termNames.filter((term) => terms[term] !== before[term]);
  const rules = others.filter(
    ({ enabled, change }) => !(enabled && change.kind === 'term' && changed.includes(change.term)),
  );
  const settings = changed
    .filter((term) => terms[term] !== place.base.terms?.[term])
    .map((term) => ruleForAll({ kind: 'term', term, operation: 'set', value: terms[term] ?? null }));
  if (!place.inBase || settings.length === 0) return { edits: [], rules: [...rules, ...settings] };
  return { edits: [{ kind: 'set-terms', terms: termsUnder(place.base.terms, settings) }], rules };
}
