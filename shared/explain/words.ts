import { hasTerms, type Terms } from '../model/terms';

/** How each algorithm that can show its working decides, in two sentences. */
const methods: Record<string, string | undefined> = {
  greedy:
    'Greedy keeps opening the site that meets the most unmet demand for its cost, and never looks ahead. ' +
    'Once all demand is met, it closes the sites that later ones have made unnecessary.',
  'tree-embedding':
    'Tree embedding groups the nodes into clusters within clusters, and finds the cheapest sites that feed every cluster through its boundary. ' +
    'It checks no other region, so its cost is a floor for any plan, but it may overload links that the tree does not see.',
  'treewidth-approx':
    'This method cuts the network at small sets of nodes, called bags, and works inwards from the edges. ' +
    'Where a part cannot be fed from outside, it opens the whole bag that seals it off, and in the end closes what is not needed.',
  'treewidth-ptas':
    'This method cuts the network at small sets of nodes, called bags, and keeps every worthwhile choice of sites behind each one. ' +
    'Choices that differ by little are treated as one, which makes it quicker and can overload links by up to epsilon.',
};

const GREEDY_UNDER_TERMS =
  'Greedy keeps opening the site that does most for the plan, in demand met or money saved, and never looks ahead. ' +
  'At the end it closes the sites that no longer pay for themselves.';

export const showsItsWorking = (algorithm: string): boolean => Object.hasOwn(methods, algorithm);

export function describeMethod(algorithm: string, terms: Terms | undefined): string {
  if (algorithm === 'greedy' && hasTerms(terms)) return GREEDY_UNDER_TERMS;
  return showsItsWorking(algorithm) ? methods[algorithm]! : '';
}

/** For the paper's other algorithms, under a transport rate. */
export const CHOSEN_BY_SITE_COST =
  'The tree, embedding and treewidth algorithms choose by site cost alone, and promise nothing about transport. Their sites are graded on the total.';
