import { describe, expect, it } from 'vitest';
import { sampleProject } from '../db/samples';
import { scratchFolder } from '../support/build';
import { headwater } from '../support/cli';
import { fileOf, starved, threeTowns } from './networks';

const towns = fileOf(threeTowns);
const project = sampleProject(scratchFolder());

async function answer(...args: string[]) {
  const { code, stdout, stderr } = await headwater(['analyse', ...args, '--json']);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return JSON.parse(stdout);
}

describe('headwater analyse', () => {
  it('keeps its JSON keys', async () => {
    const region = (nodes: string[], demand: number) => ({
      nodes,
      nodeCount: nodes.length,
      links: [],
      linkCount: 0,
      demand,
      capacityIn: 0,
      supplyInside: 0,
      shortfall: demand,
    });
    const everything = region(['middle', 'west', 'east'], 12);
    const bothEnds = {
      complete: true,
      extraSites: ['west', 'east'],
      extraCost: 4,
      lowerBound: 4,
      optimal: true,
      gap: 0,
      unsurvivable: [],
    };
    const middle = { cost: 3, siteCount: 1, served: 12 };
    const nothing = { cost: 0, siteCount: 0, served: 0 };

    expect(
      await answer(towns, '--algorithm', 'tree', '--budget', '2', '--site-count', '1', '--sweep', 'demand:0.5:1.5:0.5'),
    ).toEqual({
      placement: { sources: ['middle'], cost: 3, fits: true, totalDemand: 12, unmetDemand: 0 },
      reasons: {
        complete: true,
        sites: [
          {
            site: 'middle',
            cost: 3,
            required: false,
            lost: 12,
            region: everything,
            standIns: [],
            standInGroup: { sources: ['west', 'east'], cost: 4 },
            standInsComplete: true,
          },
        ],
      },
      headroom: {
        complete: true,
        growth: 0,
        bottlenecks: [
          { growth: 0, nodes: ['west'], nodeCount: 1, links: ['w'], linkCount: 1, sites: [] },
          { growth: 0, nodes: ['east'], nodeCount: 1, links: ['e'], linkCount: 1, sites: [] },
        ],
        curve: expect.arrayContaining([{ growth: 0.5, unmetDemand: 4 }]),
      },
      failures: {
        complete: true,
        sites: [{ kind: 'site', id: 'middle', lost: 12, region: everything }],
        links: [
          { kind: 'link', id: 'w', lost: 4, region: region(['west'], 4) },
          { kind: 'link', id: 'e', lost: 4, region: region(['east'], 4) },
        ],
      },
      safety: { complete: true, siteFailures: bothEnds, linkFailures: bothEnds, anyFailure: bothEnds },
      budget: {
        complete: true,
        totalDemand: 12,
        byCost: [nothing, { cost: 2, siteCount: 1, served: 8 }, middle],
        bySiteCount: [nothing, middle],
        buildOrder: [{ site: 'middle', ...middle }],
        forBudget: {
          limit: 2,
          sources: [expect.stringMatching(/west|east/)],
          cost: 2,
          served: 8,
          upperBound: 8,
          optimal: true,
        },
        forSiteCount: { limit: 1, sources: ['middle'], cost: 3, served: 12, upperBound: 12, optimal: true },
      },
      upgrades: {
        complete: true,
        sites: [{ site: 'middle', cost: 3, required: false, upgrades: null, addedCapacity: null }],
      },
      sweep: {
        complete: true,
        field: 'demand',
        algorithm: 'tree',
        steps: [
          {
            factor: 0.5,
            status: 'solved',
            sources: [expect.stringMatching(/west|east/)],
            cost: 2,
            lowerBound: 2,
            optimal: true,
            gap: 0,
          },
          { factor: 1, status: 'solved', sources: ['middle'], cost: 3, lowerBound: 3, optimal: true, gap: 0 },
          { factor: 1.5, status: 'solved', sources: ['west', 'east'], cost: 4, lowerBound: 4, optimal: true, gap: 0 },
        ],
        sites: expect.arrayContaining([{ site: 'middle', entersAt: 1, openAt: [1] }]),
      },
    });
  });

  it('analyses a stored run, and plans for its scenarios', async () => {
    const { placement, futures, ...rest } = await answer(project, '--run', '1', '--only', 'futures', '--combine-all');
    expect([placement.sources, rest]).toEqual([['n1'], {}]);
    expect(futures).toEqual({
      complete: true,
      scenarios: ['Base', 'Growth'],
      plan: { sources: ['n0', 'n2'], cost: 2, lowerBound: 2, optimal: true, gap: 0 },
      alone: [
        { scenario: 'Base', cost: 1 },
        { scenario: 'Growth', cost: 2 },
      ],
      conflicts: [],
      infeasible: [],
    });
  });

  it('gives the total of each number of sites, and warns of a term that an analysis leaves out', async () => {
    const flags = ['--transport-rate', '1', '--only', 'budget', '--site-range', '1:2', '--json'];
    const { stdout, stderr } = await headwater(['analyse', towns, '--algorithm', 'greedy', ...flags]);
    const { placement, siteCounts, budget } = JSON.parse(stdout);
    expect(siteCounts.steps.map(({ sources }) => sources.length)).toEqual([1, 2]);
    expect(siteCounts.steps[0]).toMatchObject({ cost: 11, costs: { sites: 3, transport: 8 } });
    expect([placement.costs.handling, budget.ignoredTerms]).toEqual([0, ['transportRate']]);
    expect(stderr).toContain('warning: budget: The budget pays for sites only');
  });

  it('prints sentences and tables without --json', async () => {
    const { code, stdout } = await headwater(['analyse', towns, '--algorithm', 'tree', '--only', 'headroom,failures']);
    expect(code).toBe(0);
    expect(stdout).toContain(
      'these sites take?\n-------------------------------------\nThere is no room for demand to grow.',
    );
    expect(stdout).toMatch(/west–middle +4 +33.3% +west/);
    expect(stdout).not.toContain('Why this site?');
  });

  it('answers as solve does when nothing can fit', async () => {
    const { code, stdout } = await headwater(['analyse', fileOf(starved), '--json']);
    expect([code, JSON.parse(stdout).unmetDemand]).toEqual([1, 3]);
  });

  it.each([
    [[towns, '--only', 'luck'], 'There is no question "luck"'],
    [[towns, '--sweep', 'demand:0:100:0.1'], 'at most 50 steps'],
    [[towns, '--combine-all'], 'needs a project'],
    [[project, '--combine', 'Base', '--combine', 'Boom'], 'There is no scenario "Boom"'],
    [[project, '--combine', 'Base'], 'at least two scenarios'],
  ])('refuses bad usage: %#', async (args, message) => {
    expect(await headwater(['analyse', ...args])).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});
