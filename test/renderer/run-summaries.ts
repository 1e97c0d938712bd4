import type { AlgorithmInfo } from '../../shared/algorithms/algorithm';
import type { ResultFigures, RunSummary } from '../../shared/project';

export const summary = (
  id: number,
  figures: Partial<ResultFigures> = {},
  header: Partial<RunSummary> = {},
): RunSummary => ({
  id,
  scenarioId: 1,
  algorithm: 'quick',
  parameters: {},
  createdAt: '2026-01-01T00:00:00Z',
  outOfDate: false,
  standing: { bound: figures.lowerBound ?? 0, optimal: figures.optimal ?? false, gap: figures.gap ?? null },
  figures: {
    cost: 10,
    stretch: 1,
    lowerBound: 0,
    optimal: false,
    seconds: 0,
    guarantee: null,
    siteCount: 1,
    ...figures,
  },
  ...header,
});

const plain = { summary: '', mayOverload: false, anytime: false, parameters: [] };
const epsilon = { name: 'epsilon', label: 'Slack', help: '', default: 0.1, min: 0, max: 1, series: [0.05, 0.1, 0.2] };

export const algorithms: AlgorithmInfo[] = [
  { ...plain, id: 'patient', label: 'Patient', anytime: true },
  { ...plain, id: 'quick', label: 'Quick' },
  { ...plain, id: 'loose', label: 'Loose', mayOverload: true, parameters: [epsilon] },
];
