import { describe, expect, it } from 'vitest';
import { algorithmRows, readEpsilons } from '../../../renderer/stores/algorithm-rows';
import { describeCostChange } from '../../../shared/comparison/across-networks';
import { comparisonPlan } from '../../../renderer/project/solve-settings';
import { siteChanges, sitesAcross } from '../../../shared/site-changes';
import { BY_HAND } from '../../../shared/algorithms/algorithm';
import { algorithms, summary } from '../run-summaries';
import { objectiveOf } from '../../../shared/objective';

const loose = (epsilon: number) => ({ algorithm: 'loose', parameters: { epsilon } });

it('plans a run for each epsilon under one time limit, and the anytime algorithm last', () => {
  const settingOf = ({ id }) => (id === 'loose' ? loose(0.1) : { algorithm: id, parameters: { timeLimit: 600 } });
  const plan = comparisonPlan(algorithms, settingOf, { epsilons: [0, 0.3], timeLimit: 5 });
  expect(plan.map(({ algorithm, parameters }) => parameters.epsilon ?? algorithm)).toEqual([
    'quick',
    0,
    0.3,
    'patient',
  ]);
  expect(plan.map(({ parameters }) => parameters.timeLimit)).toEqual([5, 5, 5, 5]);
  expect(comparisonPlan(algorithms, settingOf, { epsilons: [0], timeLimit: null })[0].parameters.timeLimit).toBe(600);
});

it('reads epsilons as they are typed, and never a decimal comma as two of them', () => {
  expect(readEpsilons('0.2, 0,0.05;5% .2')).toEqual({ values: [0, 0.05, 0.2] });
  for (const text of ['0,5', '0.1; 0,05', '', 'ten', '-1', '11']) expect(readEpsilons(text)).toHaveProperty('error');
});

describe('the rows of a comparison', () => {
  it('keep the newest up-to-date run of each algorithm and series value, and every one by hand', () => {
    const runs = [
      summary(7, {}, { algorithm: BY_HAND }),
      summary(6, {}, { algorithm: BY_HAND }),
      summary(5, {}, { outOfDate: true }),
      summary(4, {}, loose(0.2)),
      summary(3, {}, loose(0.05)),
      summary(2),
      summary(1),
    ];
    expect(algorithmRows(algorithms, runs, [], []).map(({ run }) => run.id)).toEqual([2, 3, 4, 7, 6]);
  });

  it('show a run under way in place of its last result', () => {
    const solve = { algorithm: 'quick', parameters: {}, scenarioId: 1, progress: null, trace: [], stop() {} };
    const rows = algorithmRows(algorithms, [summary(1)], [solve], []);
    expect(rows.map((row) => [row.solve, row.run])).toEqual([[solve, undefined]]);
  });

  it('say once, at the end, that an algorithm does not apply', () => {
    const refusals = [0.05, 0.1].map((epsilon) => ({
      ...loose(epsilon),
      code: 'not-applicable' as const,
      message: 'Too wide.',
      scenarioId: 1,
      inputs: '',
    }));
    const rows = algorithmRows(algorithms, [summary(1, {}, { algorithm: BY_HAND })], [], refusals);
    expect(rows.map(({ algorithm }) => algorithm)).toEqual([BY_HAND, 'loose']);
  });
});

it('tells which sites open, close and stay', () => {
  expect(siteChanges(['a', '__proto__'], ['__proto__', 'c'])).toEqual({
    kept: ['__proto__'],
    opened: ['c'],
    closed: ['a'],
  });
});

it('lists first the sites that most placements choose', () => {
  expect(sitesAcross([['a', 'b'], ['b'], ['c', 'b', 'a']])).toEqual([
    { id: 'b', open: [true, true, true], count: 3 },
    { id: 'a', open: [true, false, true], count: 2 },
    { id: 'c', open: [false, false, true], count: 1 },
  ]);
});

it('words a change of cost', () => {
  expect(describeCostChange(200, 225, objectiveOf({}, []))).toBe('+25 (+12.5%)');
  expect(describeCostChange(0.3, 0.1, objectiveOf({}, []))).toBe('−0.2 (−66.7%)');
  expect(describeCostChange(0, 4, objectiveOf({}, []))).toBe('+4');
  expect(describeCostChange(4, 4, objectiveOf({}, []))).toBe('No change');
});
