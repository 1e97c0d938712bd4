import { describe, expect, it } from 'vitest';
import { headwater } from '../support/cli';
import { fileOf } from './networks';

/** Two depots, and a shop 10 from each and 50 from the other. */
const depots = {
  name: 'Depots',
  directed: true,
  nodes: [
    { id: 'west', cost: 100, handling: 1 },
    { id: 'east', cost: 120, supply: 15 },
    { id: 'a', demand: 10, candidate: false },
    { id: 'b', demand: 10, candidate: false },
  ],
  links: [
    { source: 'west', target: 'a', capacity: null, length: 10 },
    { source: 'west', target: 'b', capacity: null, length: 50 },
    { source: 'east', target: 'a', capacity: null, length: 50 },
    { source: 'east', target: 'b', capacity: null, length: 10 },
  ],
};
const priced = { ...depots, terms: { transportRate: 1 } };

async function json(command: string, network, ...flags: string[]) {
  const { code, stdout } = await headwater([command, fileOf(network), ...flags, '--json']);
  return { code, ...JSON.parse(stdout) };
}

describe.concurrent('terms on the command line', () => {
  it.each([
    [depots, [], { sources: ['west'], cost: 100 }],
    [depots, ['--transport-rate', '1'], { cost: 430, costs: { sites: 220, transport: 200, handling: 10, unmet: 0 } }],
    [priced, ['--transport-rate', 'none'], { cost: 100 }],
    [priced, ['--sites', '1'], { sources: ['west'], cost: 720, service: { mean: 30, longest: 50 } }],
    [depots, ['--reach', '20', '--max-sites', '1', '--unmet-penalty', '50'], { cost: 600, unmetDemand: 10 }],
  ])('change the question (%#)', async (network, flags, expected) => {
    expect(await json('solve', network, ...flags)).toMatchObject({ code: 0, optimal: true, ...expected });
  });

  it('print no distance without lengths, and no load without limits', async () => {
    const links = depots.links.map(({ length, ...link }) => ({ ...link, unitCost: length }));
    const { stdout } = await headwater(['solve', fileOf({ ...priced, links })]);
    expect(stdout).toMatch(/Total cost +430\n/);
    expect(stdout).not.toMatch(/distance|load/i);
  });

  it('name the term at fault, with exit code 1', async () => {
    const answer = await json('solve', depots, '--reach', '20', '--max-sites', '1');
    expect(answer).toMatchObject({ code: 1, infeasible: true, term: 'maxSites', leastSites: 2 });
  });

  it.each([
    [['--transport-rate', '-1'], /transportRate/],
    [['--min-sites', '2', '--max-sites', '1'], /minSites.*maxSites/],
  ])('are refused by name with %j', async (flags, message) => {
    const answer = await headwater(['solve', fileOf(depots), ...flags]);
    expect(answer).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe.concurrent('check', () => {
  it('prices the sites given', async () => {
    expect(await json('check', priced, '--open', 'west')).toMatchObject({
      code: 0,
      fits: true,
      cost: 720,
      optimal: false,
    });
  });

  it('answers for sites that do not fit, and says why', async () => {
    const tooMany = await json('check', priced, '--open', 'west,east', '--max-sites', '1');
    expect(tooMany).toMatchObject({
      code: 0,
      fits: false,
      cost: 430,
      violations: [expect.stringContaining('maxSites')],
    });
    expect(await json('check', priced, '--open', 'east')).toMatchObject({ code: 0, fits: false, cost: null });
  });

  it('refuses a site that the network lacks', async () => {
    const answer = await headwater(['check', fileOf(priced), '--open', 'north']);
    expect(answer).toMatchObject({ code: 2, stderr: expect.stringContaining('north') });
  });
});
