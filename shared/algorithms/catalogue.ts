import { HeadwaterError } from '../errors';
import type { AlgorithmInfo, ParameterInfo } from './algorithm';
import { termLabels, termsInForce, type Terms } from '../model/terms';

const seedParameter: ParameterInfo = {
  name: 'seed',
  label: 'Seed',
  help: 'Starts the random choices, so that a run can be repeated.',
  default: 1,
  min: 0,
  max: 2 ** 32 - 1,
  whole: true,
};

const timeLimitParameter = (seconds: number): ParameterInfo => ({
  name: 'timeLimit',
  label: 'Time limit',
  help: 'The longest that the run may take.',
  unit: 's',
  default: seconds,
  min: 0.01,
  max: 86_400,
});

export const bestInfo: AlgorithmInfo = {
  id: 'best',
  label: 'Best',
  summary: 'Finds the cheapest placement that it can in the time allowed, and proves how near to optimal that is.',
  mayOverload: false,
  anytime: true,
  takesTerms: true,
  parameters: [timeLimitParameter(10), seedParameter],
};

export const greedyInfo: AlgorithmInfo = {
  id: 'greedy',
  label: 'Greedy',
  summary: 'Keeps opening the site that serves most for its cost: quick on any network, and always fits.',
  mayOverload: false,
  anytime: false,
  takesTerms: true,
  parameters: [timeLimitParameter(600)],
};

export const treeInfo: AlgorithmInfo = {
  id: 'tree',
  label: 'Tree',
  summary: 'The cheapest placement, almost at once, for networks without cycles.',
  mayOverload: false,
  anytime: false,
  takesTerms: false,
  parameters: [timeLimitParameter(60)],
};

export const treeEmbeddingInfo: AlgorithmInfo = {
  id: 'tree-embedding',
  label: 'Tree embedding',
  summary: 'Solves a tree that stands in for the network: a quick lower bound on cost, but it may overload links.',
  mayOverload: true,
  anytime: false,
  takesTerms: false,
  parameters: [timeLimitParameter(120), seedParameter],
};

export const treewidthApproxInfo: AlgorithmInfo = {
  id: 'treewidth-approx',
  label: 'Treewidth approximation',
  summary: 'Opens sites at the narrow places of the network: quick, always fits, and best on tree-like networks.',
  mayOverload: false,
  anytime: false,
  takesTerms: false,
  parameters: [timeLimitParameter(600), seedParameter],
};

export const treewidthPtasInfo: AlgorithmInfo = {
  id: 'treewidth-ptas',
  label: 'Treewidth PTAS',
  summary: 'At most the optimal cost if links may be overloaded a little, or exact; best on networks of small width.',
  mayOverload: true,
  anytime: false,
  takesTerms: false,
  parameters: [
    {
      name: 'epsilon',
      label: 'Overload allowed (epsilon)',
      help: 'The share by which a link may be overloaded: 0.1 is 10%, and 0 asks for the exact optimum.',
      default: 0.1,
      min: 0,
      max: 10,
      series: [0.02, 0.05, 0.2, 0.5],
    },
    timeLimitParameter(60),
    seedParameter,
  ],
};

/** Every algorithm, in the order shown. The first is the default. */
export const algorithms: AlgorithmInfo[] = [
  bestInfo,
  greedyInfo,
  treeInfo,
  treeEmbeddingInfo,
  treewidthApproxInfo,
  treewidthPtasInfo,
];

export function findAlgorithm(id: string): AlgorithmInfo {
  const algorithm = algorithms.find((known) => known.id === id);
  if (algorithm) return algorithm;
  const known = algorithms.map((other) => other.id).join(', ');
  throw new HeadwaterError('bad-input', `There is no algorithm "${id}". Choose one of: ${known}.`);
}

/** Why an algorithm cannot be used under these terms; null if it can. */
export function refusalUnder(algorithm: AlgorithmInfo, terms: Terms | undefined): string | null {
  const ignored = algorithm.takesTerms ? [] : termsInForce(terms).filter((term) => term !== 'transportRate');
  if (ignored.length === 0) return null;
  const named = ignored.map((term) => `${termLabels[term].toLowerCase()} (${term})`).join(', ');
  return `${algorithm.label} chooses by site cost alone, and cannot honour these terms: ${named}. Best and Greedy can.`;
}
