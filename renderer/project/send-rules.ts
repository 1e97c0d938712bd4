/** Saves a scenario's rules without sending back a large paste that it holds already. */
import { toFailure } from '../../shared/errors';
import type { ProjectState, Scenario } from '../../shared/project';
import { splitBulk } from '../../shared/scenario/bulk';
import type { Rule } from '../../shared/scenario/rule';
import { call } from '../api';

/** Rules are never changed in place, so their large parts are the same objects for as long as they are the same. */
const isSame = (rule: Rule, other: Rule | undefined): boolean =>
  rule.select === other?.select &&
  rule.change === other.change &&
  rule.enabled === other.enabled &&
  rule.note === other.note &&
  rule.id === other.id;

const beginsWith = (rules: readonly Rule[], start: readonly Rule[]): boolean =>
  start.every((rule, at) => isSame(rule, rules[at]));

export const areSameRules = (rules: readonly Rule[], others: readonly Rule[]): boolean =>
  rules.length === others.length && beginsWith(rules, others);

/** `scenario` is as the state with this `revision` has it. */
export async function sendRules(
  scenario: Scenario,
  revision: number,
  label: string,
  rules?: Rule[],
): Promise<ProjectState> {
  const update = { scenarioId: scenario.id, label };
  const { bulk } = splitBulk(scenario.rules);
  if (rules && bulk.length > 0 && beginsWith(rules, bulk)) {
    const keep = { count: bulk.length, revision };
    try {
      return await call('scenario:update', { ...update, keep, rules: rules.slice(keep.count) });
    } catch (error) {
      // A run may have been saved meanwhile. The whole list means the same at any revision.
      if (toFailure(error).code !== 'bad-input') throw error;
    }
  }
  return call('scenario:update', { ...update, rules });
}
