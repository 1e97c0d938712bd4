import type { Rule } from '../../shared/scenario/rule';

/** What a rule overwrites outright, whatever was there; null for a rule that builds on earlier values. */
function overwritten({ select, change }: Rule): string | null {
  if (select.kind !== 'ids') return null;
  if (change.kind === 'set') return JSON.stringify([change.field, select.ids]);
  return ['require', 'forbid', 'allow'].includes(change.kind) ? JSON.stringify(['site', select.ids]) : null;
}

/** Appends rules. One that overwrites exactly what the last rule did takes its place, unless that one has a note. */
export function mergeRules(existing: readonly Rule[], added: readonly Rule[]): Rule[] {
  const rules = [...existing];
  for (const rule of added) {
    const last = rules.at(-1);
    const target = rule.enabled ? overwritten(rule) : null;
    if (target !== null && last?.enabled && !last.note && overwritten(last) === target) rules.pop();
    rules.push(rule);
  }
  return rules;
}
