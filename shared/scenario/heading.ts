/** A scenario's terms and units, worked out without touching its nodes and links: cheap enough for a list. */
import type { Network } from '../model/network';
import type { Terms } from '../model/terms';
import type { ModelInputs } from '../project';
import { applyRules } from './apply';
import { targetOf, type Rule } from './rule';

export type Heading = Pick<Network, 'terms' | 'units'>;

export function termsUnder(terms: Terms | undefined, rules: readonly Rule[]): Terms {
  const onTerms = rules.filter(({ change }) => targetOf(change) === 'term');
  return applyRules({ name: '', directed: false, nodes: [], links: [], terms }, onTerms).network.terms ?? {};
}

export function headingOf(imported: Heading, { edits, rules }: Omit<ModelInputs, 'snapshot'>): Heading {
  let { terms, units } = imported;
  for (const edit of edits) {
    if (edit.kind === 'set-terms') terms = edit.terms;
    if (edit.kind === 'set-units') units = edit.units;
  }
  return { terms: termsUnder(terms, rules), units };
}

/** All that `objectiveOf` needs for a run: small, and fit to be sent. */
export interface ObjectiveBasis {
  heading: Heading;
  goals: Rule[];
}
