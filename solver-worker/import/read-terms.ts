import { contradictionIn, faultOfTerm, termNames, type TermName, type Terms } from '../../shared/model/terms';
import type { Notice } from '../../shared/import/notice';
import { badInput, listed } from './reader';

const isTerm = (name: string): name is TermName => (termNames as readonly string[]).includes(name);

/** The terms that a file states, checked. A null is absent, and a name that is no term is warned of. */
export function readTerms(where: string, stated: Record<string, unknown>, warnings: Notice[]): Terms | undefined {
  const terms: Terms = {};
  for (const term of termNames) {
    const value = stated[term];
    if (value === undefined || value === null) continue;
    const fault = faultOfTerm(term, value);
    if (fault) throw badInput(where, fault);
    terms[term] = value as number;
  }
  const contradiction = contradictionIn(terms);
  if (contradiction) throw badInput(where, contradiction);
  const unknown = Object.keys(stated).filter((name) => !isTerm(name));
  if (unknown.length > 0) {
    warnings.push({ message: `${where}: left out ${listed(unknown)}. The terms are ${termNames.join(', ')}.` });
  }
  return Object.keys(terms).length > 0 ? terms : undefined;
}
