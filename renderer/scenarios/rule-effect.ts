/** What a rule would do, in words, so that it can be judged before it is saved. */
import { toFailure } from '../../shared/errors';
import { counted, formatAsTyped } from '../../shared/format';
import type { Network } from '../../shared/model/network';
import { contradictionIn, termLabels } from '../../shared/model/terms';
import { applyRules } from '../../shared/scenario/apply';
import { targetOf, type Rule, type TermChange } from '../../shared/scenario/rule';
import { describeLoss } from '../project/describe-loss';
import { describeTouched } from './rule-items';

export interface Effect {
  tone: 'info' | 'warn' | 'bad';
  text: string;
}

function effectOnTerms({ term, operation }: TermChange, before: Network, after: Network): Effect {
  const [old, now] = [before, after].map(({ terms }) => terms?.[term]);
  if (old === undefined && operation !== 'set') {
    return { tone: 'warn', text: `${termLabels[term]} is not set here, so this changes nothing. Choose “Set to”.` };
  }
  const { minSites = 0, maxSites = 0 } = after.terms ?? {};
  if (contradictionIn(after.terms ?? {})) {
    return {
      tone: 'warn',
      text: `No plan has at least ${minSites} and at most ${counted(maxSites, 'site')}. Change the other limit too.`,
    };
  }
  const show = (value: number | undefined): string => (value === undefined ? 'none' : formatAsTyped(value));
  return { tone: 'info', text: `${termLabels[term]}: ${show(old)} → ${show(now)}.` };
}

/** Why the field cannot change which sites are chosen under these terms, if it cannot. */
function whyItMayNotCount({ change }: Rule, { terms }: Network): string {
  if (!('field' in change) || terms?.transportRate !== undefined) return '';
  if (change.field === 'handling') return 'Handling counts only once transport is priced.';
  const isDistance = change.field === 'length' || change.field === 'unitCost';
  return isDistance && terms?.reach === undefined ? 'Transport is not priced here, so no choice of sites changes.' : '';
}

/** `before` is the network as the earlier rules leave it. */
export function effectOf(rule: Rule, before: Network): Effect {
  const { change } = rule;
  let applied: ReturnType<typeof applyRules>;
  try {
    applied = applyRules(before, [{ ...rule, enabled: true }]);
  } catch (error) {
    return { tone: 'bad', text: toFailure(error).message };
  }
  const {
    network: after,
    touched: [count],
  } = applied;
  if (change.kind === 'term') return effectOnTerms(change, before, after);
  if (count === 0) return { tone: 'warn', text: `No ${targetOf(change)} matches, so it changes nothing.` };
  const touches = `Touches ${describeTouched(rule, count)}.`;
  if (change.kind === 'remove-node') {
    const left = new Set(after.nodes.map(({ id }) => id));
    const loss = describeLoss(
      before,
      before.nodes.flatMap(({ id }) => (left.has(id) ? [] : id)),
    );
    return { tone: 'warn', text: `${touches} ${loss} To close a site and still serve its demand, forbid it instead.` };
  }
  const doubt = whyItMayNotCount(rule, after);
  return doubt ? { tone: 'warn', text: `${touches} ${doubt}` } : { tone: 'info', text: touches };
}
