import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { goalChanges } from '../../../renderer/goals/goal-changes';
import { draftOf, goalOf, readDraft, type GoalChoice } from '../../../renderer/goals/goal-draft';
import { goalWords } from '../../../renderer/goals/goal-words';
import { rateMeaning } from '../../../renderer/goals/rate-meaning';
import { headingOf } from '../../../shared/scenario/heading';
import { applyEdits } from '../../../shared/model/apply-edits';
import { describeUnpriced } from '../../../shared/model/link-figures';
import { applyRules } from '../../../shared/scenario/apply';
import { goalSchema, type Goal } from '../../../shared/scenario/goals';
import { ruleForAll, type Rule } from '../../../shared/scenario/rule';
import { depots } from '../depots';

const blank = draftOf({ goal: 'cheapest-sites', terms: {} });
const filled = (goal: Goal, figures = {}) =>
  readDraft({ ...blank, goal, transportRate: 0.02, reach: 250, siteCount: 4, ...figures }) as GoalChoice;

describe('the goal form', () => {
  it.each([
    ['cheapest-sites', { reach: 250 }, 'Cheapest sites within 250 km'],
    ['total-cost', { transportRate: 0.02, reach: 250 }, 'Lowest total cost'],
    ['best-sites', { transportRate: 0.02, reach: 250, minSites: 4, maxSites: 4 }, 'The best 4 sites'],
    ['fewest-sites', { reach: 250 }, 'Fewest sites within 250 km'],
    ['most-covered', { reach: 250, maxSites: 4, unmetPenalty: 1 }, 'Most demand covered by 4 sites'],
  ] as const)('gives %s only the terms that it shows', (goal, terms, title) => {
    expect(filled(goal)).toEqual({ goal, terms });
    expect(goalWords(filled(goal), depots.units).title).toBe(title);
  });

  it('says what is missing or at odds', () => {
    expect(filled('total-cost', { transportRate: null })).toEqual({ fault: 'Enter a transport rate.' });
    expect(filled('total-cost', { minSites: 5, maxSites: 4 })).toHaveProperty('fault');
  });

  it('does not take the count and penalty of a covering goal into the next', () => {
    expect(readDraft({ ...draftOf(filled('most-covered'), 0.5), goal: 'total-cost' })).toEqual({
      goal: 'total-cost',
      terms: { transportRate: 0.5, reach: 250 },
    });
  });
});

describe('a saved goal', () => {
  const base = { ...depots, terms: { transportRate: 0.02 } };
  const dearer = ruleForAll({ kind: 'term', term: 'transportRate', operation: 'multiply', value: 1.5 });

  it('sets the network’s terms in Base, and makes no rule', () => {
    const choice = filled('best-sites');
    expect(goalChanges(choice, { base, rules: [], inBase: true })).toEqual({
      edits: [{ kind: 'set-terms', terms: choice.terms }],
      rules: [],
    });
  });

  it('makes rules elsewhere, through which a rate corrected in Base still reaches', () => {
    const choice = { goal: 'total-cost', terms: { transportRate: 0.03, maxSites: 4 } } as const;
    const { edits, rules } = goalChanges(choice, { base, rules: [dearer], inBase: false });
    expect(edits).toEqual([]);
    expect(applyRules({ ...base, terms: { transportRate: 2 } }, rules).network.terms).toEqual({
      transportRate: 3,
      maxSites: 4,
    });
  });

  it('reads back as it was chosen after any others, and leaves the sites their costs', () => {
    const amount = fc.constantFrom(1, 2, 3);
    const figures = fc.record({
      transportRate: amount,
      reach: amount,
      siteCount: amount,
      unmetPenalty: fc.option(amount),
    });
    const choices = fc.array(fc.tuple(fc.constantFrom(...goalSchema.options), figures), { minLength: 1, maxLength: 4 });
    const property = fc.property(choices, fc.boolean(), (steps, inBase) => {
      let rules: Rule[] = [dearer];
      const allEdits = [];
      for (const [goal, typed] of steps) {
        const choice = filled(goal, typed);
        const changes = goalChanges(choice, { base: applyEdits(base, allEdits), rules, inBase });
        allEdits.push(...changes.edits);
        rules = changes.rules;
        const { network } = applyRules(applyEdits(base, allEdits), rules);
        expect(goalOf(network, rules)).toEqual(choice);
        expect(headingOf(base, { edits: allEdits, rules }).terms).toEqual(choice.terms);
        expect(network.nodes[0].cost).toBe({ 'fewest-sites': 1, 'most-covered': 0 }[goal] ?? 100);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe('a transport rate', () => {
  const withLinks = (change: object) => ({ ...depots, links: depots.links.map((link) => ({ ...link, ...change })) });

  it('is shown as a price that can be checked', () => {
    expect(rateMeaning(0.02, depots, depots.units)).toBe('1 pallet over 100 km costs £2.');
    expect(rateMeaning(0.02, depots)).toBe('1 unit over a length of 100 costs 2.');
    expect(rateMeaning(3, withLinks({ length: undefined }), depots.units)).toBe('1 pallet over one link costs £3.');
  });

  it('speaks of unit costs where those, and not the lengths, are what it multiplies', () => {
    expect(rateMeaning(1, withLinks({ unitCost: 7.5 }), depots.units)).toMatch(
      /^1 pallet on West.+Bath costs £7\.50\.$/,
    );
  });

  it('is missed only where there are lengths to price', () => {
    expect(describeUnpriced(depots)).toContain('Nothing prices the links’ lengths');
    expect(describeUnpriced({ ...depots, terms: { transportRate: 0 } })).toBeNull();
    expect(describeUnpriced(withLinks({ length: undefined, unitCost: 1 }))).toBeNull();
  });
});
