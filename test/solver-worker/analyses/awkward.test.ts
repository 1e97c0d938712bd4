import { describe, expect, it } from 'vitest';
import { describeAnalyses, describeMainRisk } from '../../../shared/analyses/describe';
import { PLACEMENT_QUESTIONS } from '../../../shared/analyses/questions';
import { analysesText } from '../../../solver-worker/analyses/text';
import type { Network, NetworkNode } from '../../../shared/model/network';
import { applyRules } from '../../../shared/scenario/apply';
import { analysePlacement } from '../../../solver-worker/analyses/analyse';
import { planFutures } from '../../../solver-worker/analyses/futures';
import { startEffort } from '../../../solver-worker/analyses/study';
import { buildModel } from '../../../solver-worker/model/build';
import { sitesOf } from '../../../solver-worker/model/sites';
import { ask, placements, unmetBy, unwatched } from './reference';

/** The nodes in a row, with a link of each capacity between them. */
function row(nodes: NetworkNode[], capacities: (number | null)[]): Network {
  const links = capacities.map((capacity, at) => ({
    id: `l${at}`,
    source: nodes[at].id,
    target: nodes[at + 1].id,
    capacity,
  }));
  return { name: 'Row', directed: false, nodes, links };
}

/** One plan for a network and its twin. */
const planFor = (network: Network) =>
  planFutures(
    ['a', 'b'].map((name) => ({ name, network })),
    startEffort(unwatched, { seconds: 600 }),
  );

describe('awkward numbers', () => {
  const decimals = buildModel(
    row(
      [
        { id: 'a', cost: 0.1 },
        { id: 'b', demand: 0.1, cost: 0.7 },
        { id: '__proto__', demand: 0.2, cost: 0.2 },
      ],
      [0.3, 0.1],
    ),
  );

  it('keeps decimals exact', () => {
    const answers = analysePlacement(decimals, [0, 2], unwatched, { budget: 0.3 });
    expect(answers.headroom.growth).toBe(3);
    expect(answers.reasons.sites[0]).toMatchObject({ site: '__proto__', lost: 0.1 });
    expect(answers.upgrades.sites[1].upgrades).toEqual([{ link: 'l1', capacity: 0.1, newCapacity: 0.2 }]);
    expect(answers.budget.forBudget).toMatchObject({ cost: 0.2, served: 0.3, optimal: true });
  });

  it('grows demand past limits that exceed all of it today, and without end over unlimited links', () => {
    const growth = (supply: number | undefined, capacity: number | null) =>
      ask(
        buildModel(
          row(
            [
              { id: 'a', supply },
              { id: 'b', demand: 2 },
            ],
            [capacity],
          ),
        ),
        [0],
        'headroom',
      );
    expect(growth(undefined, 2e12).growth).toBe(1e12 - 1);
    expect(growth(50, null)).toMatchObject({ growth: 24, bottlenecks: [{ links: [], sites: ['a'] }] });
    expect(growth(undefined, null)).toEqual({ complete: true, growth: null, bottlenecks: [], curve: [] });
  });

  it('claims no bound once amounts have been rounded', () => {
    const model = buildModel(
      row(
        [
          { id: 'a', demand: 1e12 },
          { id: 'b', demand: 1 / 3 },
        ],
        [1],
      ),
    );
    const { placement, safety } = analysePlacement(model, [0], unwatched);
    expect(placement.notes).toHaveLength(1);
    expect(safety.linkFailures).toMatchObject({ extraSites: ['b'], lowerBound: 0, optimal: false });
  });

  it('calls a cost of 100/3 optimal, as a run would', () => {
    const nodes = [
      { id: 'a', cost: 100 / 3, demand: 1 },
      { id: 'b', cost: 100 / 3, demand: 1 },
    ];
    const proven = { lowerBound: 100 / 3, optimal: true, gap: 0 };
    expect(ask(buildModel(row(nodes, [1])), [0], 'safety').anyFailure).toMatchObject({ extraSites: ['b'], ...proven });
    expect(planFor(row(nodes, [1])).plan).toMatchObject(proven);
  });

  describe('beside a cost of 10^15', () => {
    const nodes = [
      { id: 'a', cost: 5.9, demand: 2 },
      { id: 'b', cost: 5.1, demand: 1 },
      { id: 'c', cost: 1.5, demand: 1 },
      { id: 'never', cost: 1e15 },
    ];

    it('keeps within a budget, and draws its curve at the typed costs', () => {
      const { forBudget, byCost } = ask(buildModel(row(nodes, [0, 0, 0])), [0, 1, 2], 'budget', { budget: 5.5 });
      expect(forBudget).toMatchObject({ served: 1, optimal: true });
      expect(forBudget.cost).toBeLessThanOrEqual(5.5);
      expect(byCost.at(-1)).toEqual({ cost: 12.5, siteCount: 3, served: 4 });
    });

    it('tells 5.1 from 5.9', () => {
      const { siteFailures } = ask(buildModel(row(nodes, [9, 9, 9])), [2], 'safety');
      expect(siteFailures).toMatchObject({ extraSites: ['b'], optimal: true });
      const withoutC = nodes.filter(({ id }) => id !== 'c');
      expect(planFor(row(withoutC, [9, 9])).plan).toMatchObject({ sources: ['b'], optimal: true });
    });
  });

  it('finds one plan where a demand equals its lane to the last digit', () => {
    const nodes = [
      { id: 'a', demand: 1000 },
      { id: 'b', demand: 33.3333333333333, candidate: false },
    ];
    expect(planFor(row(nodes, [33.3333333333333]))).toMatchObject({ complete: true, plan: { sources: ['a'] } });
  });

  it('blames the number of sites, where that leaves no plan for a scenario', () => {
    const network = { ...row([{ id: 'a', demand: 1 }], []), terms: { minSites: 2 } };
    expect(planFor(network)).toMatchObject({ plan: null, reason: expect.stringContaining('at least 2 must') });
  });

  it('counts all who are out of reach, though it lists only the first', () => {
    const nodes = Array.from({ length: 2101 }, (_, at) => ({ id: `n${at}`, demand: 1, candidate: at === 0 }));
    const network = { ...row(nodes, []), terms: { reach: 1 } };
    network.links = nodes.slice(1).map(({ id }) => ({ id, source: 'n0', target: id, capacity: null }));
    const analyses = analysePlacement(buildModel(network), [0], unwatched, { questions: ['reasons'] });
    const [{ tables }] = describeAnalyses(analyses, network);
    expect(tables[0].rows[0].at(-1)).toBe('n0, n1, n2 and 2,098 more');
  });

  it('refuses a limit that the required sites already exceed', () => {
    const model = buildModel(row([{ id: 'a', cost: 5, required: true }], []));
    expect(() => ask(model, [0], 'budget', { budget: 4 })).toThrow('The required sites cost 5');
    expect(() => ask(model, [0], 'budget', { siteCount: 0 })).toThrow('1 site is required');
  });

  it('answers on a network with no nodes, and on a long path', () => {
    expect(analysePlacement(buildModel(row([], [])), [], unwatched, { budget: 1 }).safety.complete).toBe(true);
    const length = 12_000;
    const nodes = Array.from({ length }, (_, at) => ({ id: `n${at}`, demand: at === length - 1 ? 2 : 0 }));
    const model = buildModel(row(nodes, Array(length - 1).fill(1)));
    const { upgrades, headroom } = analysePlacement(model, [0, length - 1], unwatched, {
      seconds: 600,
      questions: ['upgrades', 'headroom'],
    });
    expect([upgrades.sites[1].addedCapacity, headroom.growth]).toEqual([length - 1, null]);
  });
});

describe('an analysis that is cut short', () => {
  it('says so, wherever the cut falls, and claims nothing false', () => {
    let partial = 0;
    for (const { name, model, sites } of placements(60)) {
      for (const question of PLACEMENT_QUESTIONS) {
        const options = { seconds: 600, questions: [question], siteCount: model.problem.nodeCount };
        const whole = analysePlacement(model, sites, unwatched, options);
        for (const allowed of [0, 3, 12, 40]) {
          let asked = 0;
          const cut = analysePlacement(model, sites, { ...unwatched, stopped: () => asked++ >= allowed }, options);
          const [section] = describeAnalyses(cut, model.network);
          expect(
            section.caveats.some((caveat) => caveat.startsWith('Partial')),
            `${name}: ${question}`,
          ).toBe(!cut[question].complete);
          if (question === 'reasons' && cut.reasons.sites.length < sites.length) {
            expect(section.summary, name).not.toContain('matters most:');
          }
          if (!cut[question].complete) partial++;
          else if (question === 'safety') {
            for (const goal of ['siteFailures', 'linkFailures', 'anyFailure'] as const) {
              expect(cut.safety[goal].lowerBound, name).toBeLessThanOrEqual(whole.safety[goal].extraCost);
              expect(cut.safety[goal].extraCost, name).toBeGreaterThanOrEqual(whole.safety[goal].extraCost);
            }
          } else if (question === 'budget') {
            expect(cut.budget.forSiteCount.upperBound, name).toBeGreaterThanOrEqual(whole.budget.forSiteCount.served);
          } else expect(cut, `${name}: ${question}`).toEqual(whole);
        }
      }
    }
    expect(partial).toBeGreaterThan(500);
  });
});

describe('the wording', () => {
  const overloaded = {
    ...row([{ id: 'a' }, { id: 'b', demand: 3 }, { id: 'c', demand: 1 }], [2, 0]),
    units: { amount: 'pallets' },
  };
  const sectionOn = (question: 'distances' | 'reasons' | 'upgrades', sites: number[]) =>
    describeAnalyses(
      analysePlacement(buildModel(overloaded), sites, unwatched, { questions: [question] }),
      overloaded,
    )[0];

  it('says that the distances of an overloaded placement assume wider links', () => {
    expect(sectionOn('distances', [0, 2]).caveats.join()).toContain('does not fit');
    expect(sectionOn('distances', [1, 2]).caveats.join()).not.toContain('does not fit');
  });

  it('gives amounts their unit', () => {
    expect(sectionOn('reasons', [1, 2]).tables[0].columns.map(({ label }) => label)).toContain('They need (pallets)');
    expect(sectionOn('upgrades', [0, 1, 2]).summary).toContain('from 2 to 3 pallets');
  });

  it('has a sentence for every answer, and scenarios that do what their rows say', () => {
    for (const { name, model, sites, unmet } of placements(80)) {
      const analyses = analysePlacement(model, sites, unwatched, { seconds: 600, siteCount: 9 });
      const sections = describeAnalyses(analyses, model.network);
      for (const { summary } of sections) expect(summary, name).toMatch(/^\S.*\.$/);
      const text = analysesText(analyses, model.network) + describeMainRisk(analyses, model.network);
      expect(text, name).not.toMatch(/undefined|NaN|null|∞|Infinity/);

      for (const { question, tables } of sections.filter((one) => ['failures', 'upgrades'].includes(one.question))) {
        for (const { rows, subject } of tables) {
          rows.forEach((cells, at) => {
            const { scenario } = subject(at);
            if (!scenario) return;
            const changed = buildModel(applyRules(model.network, scenario.rules).network);
            const left = unmetBy(changed.problem, sitesOf(changed, analyses.placement.sources).sites);
            if (question === 'failures') expect(left - unmet, name).toBe(cells[1]);
            else expect(left, name).toBeLessThanOrEqual(unmet);
          });
        }
      }
    }
  });
});
