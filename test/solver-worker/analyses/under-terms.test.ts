import { describe, expect, it } from 'vitest';
import { describeAnalyses } from '../../../shared/analyses/describe';
import { PLACEMENT_QUESTIONS } from '../../../shared/analyses/questions';
import type { Network } from '../../../shared/model/network';
import { analysePlacement } from '../../../solver-worker/analyses/analyse';
import { planFutures } from '../../../solver-worker/analyses/futures';
import { searchJointly } from '../../../solver-worker/analyses/joint-search';
import { startEffort } from '../../../solver-worker/analyses/study';
import { analysesText } from '../../../solver-worker/analyses/text';
import { buildModel } from '../../../solver-worker/model/build';
import { seededRandom } from '../../../solver-worker/random';
import { evaluate } from '../../../solver-worker/verify/evaluate';
import { mesh } from '../../bench/generators';
import { allSiteSets, exhaustiveUnderTerms, randomNetworkUnderTerms, referenceCost } from '../../support/total-cost';
import { ask, indexOf, unwatched, without } from './reference';

/** Dearer than any route in the random networks, so that all demand that can be met is. */
const DEAR = 1000;

/** The reference's total and unmet demand. Where all must be met and cannot be, the total of the most that can. */
function priced(network: Network, sites: readonly number[]) {
  if (network.terms.unmetPenalty !== undefined) return referenceCost(network, sites);
  const { cost, unmet } = referenceCost({ ...network, terms: { ...network.terms, unmetPenalty: DEAR } }, sites);
  return { cost: cost - DEAR * unmet, unmet };
}

const unmetBy = (network: Network, sites: readonly number[]) =>
  referenceCost({ ...network, terms: { ...network.terms, unmetPenalty: DEAR } }, sites).unmet;
const withoutLink = (network: Network, id: string) => ({ ...network, links: network.links.filter((l) => l.id !== id) });
const candidatesOf = ({ nodes }: Network) => nodes.flatMap((node, v) => (node.candidate === false ? [] : [v]));
const siteCost = ({ nodes }: Network, sites: readonly number[]) => sites.reduce((sum, v) => sum + nodes[v].cost, 0);

/** Every combination of terms, each network with a random placement that may not fit. */
function cases(count: number, wanted: (network: Network) => boolean = () => true) {
  const networks = Array.from({ length: count }, (_, seed) => randomNetworkUnderTerms(seed + 1, { sites: 5 }));
  return networks.filter(wanted).map((network, at) => {
    const random = seededRandom(at);
    const sites = candidatesOf(network).filter((v) => network.nodes[v].required || random() < 0.6);
    return { name: network.name, network, model: buildModel(network), sites };
  });
}
const mustMeetAll = ({ terms }: Network) => terms.unmetPenalty === undefined;

describe('under terms, against an independent flow', () => {
  it('gives the cost of closing each site, and its best swap', () => {
    const seen = { swaps: 0, irreplaceable: 0, needed: 0 };
    for (const { name, network, model, sites } of cases(256)) {
      const before = priced(network, sites);
      const answer = ask(model, sites, 'reasons');
      expect([answer.complete, answer.sites.length], name).toEqual([true, sites.length]);
      for (const { site, lost, closingCost, bestSwap } of answer.sites) {
        const rest = without(sites, indexOf(site));
        const after = priced(network, rest);
        expect(lost, name).toBeCloseTo(after.unmet - before.unmet, 6);
        if (mustMeetAll(network) && lost > 0) seen.needed += +(closingCost === null);
        else expect(closingCost, name).toBeCloseTo(after.cost - before.cost, 6);

        if (mustMeetAll(network) && before.unmet > 0) continue;
        const swaps = candidatesOf(network)
          .filter((v) => !sites.includes(v))
          .map((v) => ({ v, total: referenceCost(network, [...rest, v])?.cost ?? Infinity }));
        const least = Math.min(...swaps.map(({ total }) => total));
        expect(bestSwap === null, `${name}: ${site}`).toBe(least === Infinity);
        seen[bestSwap ? 'swaps' : 'irreplaceable']++;
        if (!bestSwap) continue;
        expect(bestSwap.extraCost, `${name}: ${site}`).toBeCloseTo(least - before.cost, 6);
        expect(swaps.find(({ v }) => v === indexOf(bestSwap.site)).total, name).toBeCloseTo(least, 6);
      }
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(30);
  });

  it('finds the best swap among many candidates too', () => {
    const network = { ...mesh(121), terms: { transportRate: 1, unmetPenalty: 20 } };
    const model = buildModel(network);
    const sites = [24, 60, 96];
    const total = (open: number[]) => evaluate(model, open).cost;
    for (const { site, bestSwap } of ask(model, sites, 'reasons').sites) {
      const others = candidatesOf(network).filter((v) => !sites.includes(v));
      const least = Math.min(...others.map((v) => total([...without(sites, Number(site)), v])));
      expect(bestSwap.extraCost).toBeCloseTo(least - total(sites), 6);
    }
  });

  it('gives the demand lost and the extra cost of every failure', () => {
    const seen = { dearer: 0, losing: 0, outOfReach: 0 };
    for (const { name, network, model, sites } of cases(192)) {
      const before = priced(network, sites);
      const answer = ask(model, sites, 'failures');
      expect([answer.sites.length, answer.links.length], name).toEqual([sites.length, network.links.length]);
      for (const { kind, id, lost, extraCost, outOfReach } of [...answer.sites, ...answer.links]) {
        const stillPaid = kind === 'site' ? network.nodes[indexOf(id)].cost : 0;
        const after =
          kind === 'site' ? priced(network, without(sites, indexOf(id))) : priced(withoutLink(network, id), sites);
        expect(lost, `${name}: ${id}`).toBeCloseTo(after.unmet - before.unmet, 6);
        expect(extraCost, `${name}: ${id}`).toBeCloseTo(after.cost + stillPaid - before.cost, 6);
        seen.dearer += +(extraCost > 0);
        seen.losing += +(lost > 0);
        seen.outOfReach += +(kind === 'link' && outOfReach !== undefined);
      }
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
  });

  it('finds the cheapest backup sites that keep everyone within reach', () => {
    let costly = 0;
    const limited = (network: Network) =>
      network.terms.reach !== undefined && mustMeetAll(network) && unmetBy(network, candidatesOf(network)) === 0;
    for (const { name, network, model, sites } of cases(640, limited)) {
      const all = candidatesOf(network);
      const failures = [
        ...all.map((v) => ({ id: `n${v}`, unmet: (open: number[]) => unmetBy(network, without(open, v)) })),
        ...network.links.map(({ id }) => ({ id, unmet: (open: number[]) => unmetBy(withoutLink(network, id), open) })),
      ];
      const fatal = failures.filter(({ unmet }) => unmet(all) > 0);
      const isSafe = (open: number[]) =>
        unmetBy(network, open) === 0 && failures.every((one) => fatal.includes(one) || one.unmet(open) === 0);
      const supersets = allSiteSets(network).filter((open) => sites.every((v) => open.includes(v)));
      const cheapest = supersets.sort((a, b) => siteCost(network, a) - siteCost(network, b)).find(isSafe);

      const { extraSites, extraCost, optimal, unsurvivable, totalCost } = ask(model, sites, 'safety').anyFailure;
      const open = [...sites, ...extraSites.map(indexOf)];
      expect([isSafe(open), optimal], name).toEqual([true, true]);
      expect(extraCost, name).toBeCloseTo(siteCost(network, cheapest) - siteCost(network, sites), 6);
      expect(totalCost, name).toBeCloseTo(referenceCost(network, open).cost, 6);
      expect(unsurvivable.map(({ id, lost }) => [id, lost]).sort(), name).toEqual(
        fatal.map(({ id, unmet }) => [id, expect.closeTo(unmet(all), 6)]).sort((a, b) => (a[0] < b[0] ? -1 : 1)),
      );
      costly += +(extraSites.length > 0);
    }
    expect(costly).toBeGreaterThan(10);
  });

  it('counts growth, budgets and wider links only for demand within reach', () => {
    let bound = 0;
    for (const { name, network, model, sites } of cases(
      256,
      (one) => one.terms.reach !== undefined && mustMeetAll(one),
    )) {
      const total = unmetBy(network, []);
      const grown = (factor: number) => ({
        ...network,
        nodes: network.nodes.map((node) => ({ ...node, demand: node.demand * factor })),
      });
      const { growth } = ask(model, sites, 'headroom');
      if (growth === null || growth > -1) expect(unmetBy(grown(1 + (growth ?? 5) - 1e-3), sites), name).toBe(0);
      if (growth !== null) expect(unmetBy(grown(1 + growth + 1e-2), sites), name).toBeGreaterThan(0);

      const siteCount = network.nodes.filter(({ required }) => required).length + 2;
      const { buildOrder, forSiteCount } = ask(model, sites, 'budget', { siteCount });
      buildOrder.forEach(({ served }, at) => {
        const open = buildOrder.slice(0, at + 1).map(({ site }) => indexOf(site));
        expect(served, name).toBeCloseTo(total - unmetBy(network, open), 6);
      });
      expect(forSiteCount.sources.length, name).toBeLessThanOrEqual(siteCount);
      expect(forSiteCount.served, name).toBeCloseTo(total - unmetBy(network, forSiteCount.sources.map(indexOf)), 6);

      for (const { site, upgrades } of ask(model, sites, 'upgrades').sites) {
        const wider = new Map(upgrades?.map(({ link, newCapacity }) => [link, newCapacity]));
        const capacityOf = (link) => (upgrades ? (wider.get(link.id) ?? link.capacity) : link.capacity && null);
        const widened = { ...network, links: network.links.map((link) => ({ ...link, capacity: capacityOf(link) })) };
        const left = unmetBy(widened, without(sites, indexOf(site)));
        if (upgrades) expect(left, name).toBeLessThanOrEqual(unmetBy(network, sites) + 1e-6);
        else expect(left, name).toBeGreaterThan(0);
        bound += +!upgrades;
      }
    }
    expect(bound).toBeGreaterThan(20);
  });

  it('gives the share of demand within each distance, as the deliveries have it', () => {
    for (const { name, model, sites } of cases(64)) {
      const { deliveries, service } = evaluate(model, sites);
      const { curve, bands, percentiles, mean, totalDemand } = ask(model, sites, 'distances');
      const within = (limit: number) =>
        deliveries.amount.reduce((sum, amount, row) => sum + (deliveries.distance[row] <= limit ? amount : 0), 0);
      for (const { distance, served, share } of [...curve, ...bands]) {
        expect([served, share * totalDemand], name).toEqual([
          expect.closeTo(within(distance), 9),
          expect.closeTo(served, 9),
        ]);
      }
      for (const { share, distance } of percentiles) {
        expect(within(distance), name).toBeGreaterThanOrEqual(share * totalDemand - 1e-9);
        expect(within(distance - 1e-9), name).toBeLessThan(share * totalDemand);
      }
      expect([mean, bands.at(-1)?.served ?? 0], name).toEqual([service.mean, expect.closeTo(within(Infinity), 9)]);
    }
  });

  it('finds one plan that keeps the terms of every scenario, at the total of the first', () => {
    const seen = { plans: 0, best: 0 };
    for (const { name, network } of cases(128)) {
      const nodes = network.nodes.map((node, v) => ({ ...node, demand: v % 2 ? node.demand : node.demand + 2 }));
      const other = { ...network, nodes, terms: { ...network.terms, unmetPenalty: undefined } };
      const [own, others] = [network, other].map((one) => exhaustiveUnderTerms(one).fitting);
      const joint = own.filter(({ sites }) => others.some((fitting) => fitting.sites.join() === sites.join()));
      const alone = ([best]: typeof own) =>
        best && { sources: best.sites.map((v) => `n${v}`), cost: best.cost, lowerBound: best.cost };
      const futures = [
        { name: 'a', network, alone: alone(own) },
        { name: 'b', network: other, alone: alone(others) },
      ];
      const { plan, complete, alone: beside } = planFutures(futures, startEffort(unwatched, { seconds: 600 }));
      expect([plan === null, complete], name).toEqual([joint.length === 0, true]);
      if (!plan) continue;
      const sites = plan.sources.map(indexOf);
      expect(plan.cost, name).toBeCloseTo(joint.find((one) => one.sites.join() === sites.join()).cost, 6);
      expect(plan.lowerBound, name).toBeLessThanOrEqual(joint[0].cost + 1e-6);
      expect(beside[1].planCost, name).toBeCloseTo(referenceCost(other, sites).cost, 6);
      seen.plans++;
      seen.best += +(plan.cost < joint[0].cost + 1e-6);
    }
    expect(seen.plans).toBeGreaterThan(25);
    expect(seen.best).toBeGreaterThan(0.95 * seen.plans);
  });

  it('tries every placement where the local search has found none', () => {
    const seen = new Set<boolean>();
    for (const { name, network: own } of cases(40)) {
      const limits = { minSites: 0, maxSites: 2 };
      const network = { ...own, terms: { ...own.terms, ...limits, unmetPenalty: undefined } };
      let looks = 0;
      // Over at the first look, which ends the local search before it starts.
      const effort = { ...startEffort(unwatched, {}), search: () => () => looks++ === 0 };
      const found = searchJointly([buildModel(network)], { ...limits, starts: [], lowerBound: 0 }, effort);
      const fitting = exhaustiveUnderTerms(network).fitting.map(({ sites }) => sites.join());
      const answer = typeof found === 'string' ? found : found.sort((a, b) => a - b).join();
      expect(fitting.length > 0 ? fitting : ['none exists'], name).toContain(answer);
      seen.add(fitting.length > 0);
    }
    expect(seen.size).toBe(2);
  });
});

describe('the terms that an analysis cannot honour', () => {
  it('are named in its answer and in its words', () => {
    const network = {
      ...randomNetworkUnderTerms(3),
      terms: { transportRate: 1, reach: 50, minSites: 1, maxSites: 3, unmetPenalty: 9 },
    };
    const analyses = analysePlacement(buildModel(network), [0, 1], unwatched);
    expect(
      Object.fromEntries(PLACEMENT_QUESTIONS.map((question) => [question, analyses[question].ignoredTerms])),
    ).toEqual({
      reasons: ['minSites'],
      failures: [],
      distances: [],
      headroom: ['unmetPenalty'],
      safety: ['transportRate', 'maxSites', 'unmetPenalty'],
      budget: ['transportRate', 'minSites', 'maxSites', 'unmetPenalty'],
      upgrades: ['transportRate', 'minSites', 'unmetPenalty'],
    });
    const budget = describeAnalyses(analyses, network).find(({ question }) => question === 'budget');
    expect(budget.caveats).toContain('The budget pays for sites only: transport and handling are not counted.');
  });

  it('leave every answer with a sentence, and say Partial when time runs out', () => {
    for (const { name, network, model, sites } of cases(64)) {
      const fitsAtAll = !mustMeetAll(network) || unmetBy(network, candidatesOf(network)) === 0;
      const questions = PLACEMENT_QUESTIONS.filter((question) => fitsAtAll || question !== 'safety');
      for (const allowed of [0, 9, Infinity]) {
        let asked = 0;
        const analyses = analysePlacement(
          model,
          sites,
          { ...unwatched, stopped: () => asked++ >= allowed },
          { questions },
        );
        for (const { question, summary, caveats } of describeAnalyses(analyses, network)) {
          const partial = caveats.some((caveat) => caveat.startsWith('Partial'));
          expect(partial, `${name}: ${question}`).toBe(!analyses[question].complete);
          if (!partial) expect(summary, `${name}: ${question}`).toMatch(/^\S.*\.$/);
        }
        expect(analysesText(analyses, network), name).not.toMatch(/undefined|NaN|null|∞|Infinity/);
      }
    }
  });
});
