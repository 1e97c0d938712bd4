/** A scenario's terms and units, worked out without touching its nodes and links: cheap enough for a list. */
import type { Network } from '../../shared/model/network';
import type { Terms } from '../../shared/model/terms';
import type { ModelInputs } from '../../shared/project';
import { applyRules } from '../../shared/scenario/apply';
import { targetOf, type Rule } from '../../shared/scenario/rule';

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
