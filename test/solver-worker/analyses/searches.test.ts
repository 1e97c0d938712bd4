import { describe, expect, it } from 'vitest';
import type { Network } from '../../../shared/model/network';
import { randomBelow, seededRandom } from '../../../solver-worker/random';
import { planFutures } from '../../../solver-worker/analyses/futures';
import { analyseSafety } from '../../../solver-worker/analyses/safety';
import { startEffort } from '../../../solver-worker/analyses/study';
import { buildModel } from '../../../solver-worker/model/build';
import { costOfSites, flagged } from '../../../solver-worker/model/problem';
import { toPlacement } from '../../../solver-worker/verify/verify';
import { mesh } from '../../bench/generators';
import { allPlacements } from '../../support/exhaustive';
import { feasibleProblems, toNetwork } from '../../support/problems';
import { ask, indexOf, placements, subsets, unmetBy, unwatched, withCapacities, without } from './reference';

describe('safety', () => {
  it('finds the cheapest extra sites, and names just the failures that nothing survives', () => {
    let [costly, hopeless] = [0, 0];
    for (const { name, model, problem, sites } of placements(200)) {
      const candidates = flagged(problem.candidate);
      const siteFailures = candidates.map((v) => ({
        id: `n${v}`,
        unmet: (open: number[]) => unmetBy(problem, without(open, v)),
      }));
      const linkFailures = Array.from(problem.capacity, (_, link) => {
        const failed = withCapacities(problem, [[link, 0]]);
        return { id: `l${link}`, unmet: (open: number[]) => unmetBy(failed, open) };
      });
      const answer = ask(model, sites, 'safety');
      const options = subsets(candidates.filter((v) => !sites.includes(v)));
      options.sort((a, b) => costOfSites(problem, a) - costOfSites(problem, b));
      for (const [protection, failures] of [
        [answer.siteFailures, siteFailures],
        [answer.linkFailures, linkFailures],
        [answer.anyFailure, [...siteFailures, ...linkFailures]],
      ] as const) {
        const fatal = failures.filter(({ unmet }) => unmet(candidates) > 0);
        expect(protection.unsurvivable.map(({ id, lost }) => [id, lost]).sort(), name).toEqual(
          fatal.map(({ id, unmet }) => [id, unmet(candidates)]).sort(),
        );
        const isSafe = (extra: number[]) =>
          unmetBy(problem, [...sites, ...extra]) === 0 &&
          failures.every((failure) => fatal.includes(failure) || failure.unmet([...sites, ...extra]) === 0);
        const extras = protection.extraSites.map(indexOf);
        expect(isSafe(extras), name).toBe(true);
        expect(
          extras.some((v) => sites.includes(v) || !problem.candidate[v] || isSafe(without(extras, v))),
          name,
        ).toBe(false);
        const cheapest = costOfSites(problem, options.find(isSafe)!);
        expect(protection, name).toMatchObject({
          complete: true,
          extraCost: cheapest,
          lowerBound: cheapest,
          optimal: true,
        });
        if (extras.length > 1) costly++;
        if (fatal.length > 0) hopeless++;
      }
    }
    expect(Math.min(costly, hopeless)).toBeGreaterThan(100);
  });
});

describe('budget', () => {
  it('serves the most that any placement within the limit does, along true curves', () => {
    for (const [seed, { name, model, problem, sites }] of placements(200).entries()) {
      const random = seededRandom(seed);
      const required = flagged(problem.required);
      const budget = costOfSites(problem, required) + randomBelow(random, 16) / 2;
      const siteCount = required.length + randomBelow(random, 4);
      const served = (open: number[]) => problem.totalDemand - unmetBy(problem, open);
      const all = subsets(flagged(problem.candidate).filter((v) => !problem.required[v]))
        .map((extra) => [...required, ...extra])
        .map((open) => ({ cost: costOfSites(problem, open), siteCount: open.length, served: served(open) }));

      const answer = ask(model, sites, 'budget', { budget, siteCount });
      for (const [found, measure, limit] of [
        [answer.forBudget!, 'cost', budget],
        [answer.forSiteCount!, 'siteCount', siteCount],
      ] as const) {
        const open = found.sources.map(indexOf);
        const most = Math.max(...all.filter((point) => point[measure] <= limit).map((point) => point.served));
        expect(found, name).toMatchObject({ limit, served: most, upperBound: most, optimal: true });
        expect(served(open), name).toBe(most);
        expect(measure === 'cost' ? found.cost : open.length, name).toBeLessThanOrEqual(limit);
        expect(
          open.filter((v) => problem.required[v] || !problem.candidate[v]),
          name,
        ).toEqual(required);
      }
      for (const curve of [answer.byCost, answer.bySiteCount]) {
        for (const point of curve) expect(all, name).toContainEqual(point);
        expect(curve.at(-1)!.served, name).toBe(problem.totalDemand);
      }
      const order = answer.buildOrder.map(({ site }) => indexOf(site));
      expect([...order].sort(), name).toEqual(sites);
      answer.buildOrder.forEach((step, at) => {
        const open = order.slice(0, at + 1);
        expect(step, name).toMatchObject({ siteCount: at + 1, cost: costOfSites(problem, open), served: served(open) });
      });
    }
  });
});

/** Another future of a network: other amounts, costs and rules, and perhaps a node taken out. */
function vary(network: Network, seed: number): Network {
  const random = seededRandom(seed);
  const nodes = network.nodes
    .filter(() => random() > 0.08)
    .map((node) => ({
      ...node,
      demand: randomBelow(random, 16) / 2,
      cost: random() < 0.1 ? randomBelow(random, 9) : node.cost,
      ...(random() < 0.04 && { candidate: false, required: false }),
      ...(random() < 0.04 && { candidate: true, required: true }),
    }));
  const kept = (id: string) => nodes.some((node) => node.id === id);
  const links = network.links.filter(({ source, target }) => kept(source) && kept(target) && random() > 0.1);
  return { ...network, nodes, links };
}

describe('one plan for several futures', () => {
  it('is the cheapest that fits them all under all their rules, or says why there is none', () => {
    const seen = { plans: 0, conflicts: 0, infeasible: 0 };
    for (const { seed, problem } of feasibleProblems(400)) {
      const networks = [0, 1, 2].map((index) => vary(toNetwork(problem), 3 * seed + index));
      const models = networks.map(buildModel);
      const futures = models.map((model, index) => {
        const [best] = seed % 2 ? allPlacements(model.problem) : [];
        const alone = best && toPlacement(model, best.sites);
        return { name: `s${index}`, network: model.network, alone: alone && { ...alone, lowerBound: alone.cost } };
      });
      const answer = planFutures(futures, startEffort(unwatched, { seconds: 600 }));

      const nodes = networks.flatMap((network) => network.nodes);
      const ids = [...new Set(nodes.map(({ id }) => id))];
      const required = ids.filter((id) => nodes.some((node) => node.id === id && node.required));
      const allowed = ids.filter((id) => nodes.every((node) => node.id !== id || node.candidate));
      const conflicts = required.filter((id) => !allowed.includes(id));
      expect(
        answer.conflicts.map(({ site }) => site),
        `seed ${seed}`,
      ).toEqual(conflicts);
      const unmet = (open: string[]) =>
        models.map((model) =>
          model.amount(
            unmetBy(
              model.problem,
              open.flatMap((id) => model.nodeIndex.get(id) ?? []),
            ),
          ),
        );
      const short = unmet(allowed).flatMap((unmetDemand, at) =>
        unmetDemand ? [{ scenario: `s${at}`, unmetDemand }] : [],
      );
      if (conflicts.length === 0) expect(answer.infeasible, `seed ${seed}`).toEqual(short);
      if (conflicts.length + short.length > 0) {
        expect(answer.plan).toBeNull();
        seen[conflicts.length > 0 ? 'conflicts' : 'infeasible']++;
        continue;
      }

      seen.plans++;
      const obeys = (open: string[]) =>
        required.every((id) => open.includes(id)) && unmet(open).every((left) => left === 0);
      const costOf = (open: string[]) => open.reduce((sum, id) => sum + nodes.find((node) => node.id === id)!.cost!, 0);
      const cheapest = costOf(
        subsets(allowed)
          .sort((a, b) => costOf(a) - costOf(b))
          .find(obeys)!,
      );
      expect(answer.plan, `seed ${seed}`).toMatchObject({ cost: cheapest, lowerBound: cheapest, optimal: true });
      expect(obeys(answer.plan!.sources) && answer.plan!.sources.every((id) => allowed.includes(id))).toBe(true);
    }
    expect(Math.min(seen.plans, seen.conflicts, seen.infeasible)).toBeGreaterThan(20);
  });
});

describe('on a network too large to prove', () => {
  it.each([
    ['a thorough survey', 2000, false],
    ['threats generated lazily', 40, false],
    ['the survey alone, when no time is left to search', 40, true],
  ])('makes even a placement that does not fit survive every failure, from %s', (_, steps, endsEarly) => {
    const model = buildModel(mesh(400));
    const { problem } = model;
    const afterSteps = (left: number) => () => left-- <= 0;
    let isOverdue = false;
    const effort = {
      ...startEffort(unwatched, { seconds: 600 }),
      search: () => afterSteps(steps),
      progress: (message: string) => void (isOverdue ||= endsEarly && message.endsWith('against link failures')),
      overdue: () => isOverdue,
    };
    const { anyFailure } = analyseSafety({ model, sites: [0], ...effort });
    const open = [0, ...anyFailure.extraSites.map(Number)];
    expect(anyFailure).toMatchObject({ complete: true, optimal: false });
    const lostAt = open.filter((site) => unmetBy(problem, without(open, site)) > 0);
    expect(lostAt.map(String).sort()).toEqual(anyFailure.unsurvivable.map(({ id }) => id).sort());
    for (const link of problem.capacity.keys()) expect(unmetBy(withCapacities(problem, [[link, 0]]), open)).toBe(0);
  });
});
