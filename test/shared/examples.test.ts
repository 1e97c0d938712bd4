import { describe, expect, it } from 'vitest';
import { decodeSnapshot } from '../../shared/model/snapshot';
import type { Result } from '../../shared/result';
import { analysePlacement } from '../../solver-worker/analyses/analyse';
import { importJobs } from '../../solver-worker/jobs/import-jobs';
import { solveModel } from '../../solver-worker/solving/run-solver';
import { buildModel } from '../../solver-worker/model/build';
import { sitesOf } from '../../solver-worker/model/sites';
import { exampleFile } from '../support/build';

const job = { progress() {}, stopped: () => false };

describe.each(['cache-backbone', 'regional-warehouses', 'access-tree'])('the example %s', (name) => {
  it('reads cleanly, owns up to its figures, and gives the algorithms and analyses something to show', async () => {
    const { bytes, warnings } = await importJobs.readNetwork({ files: [exampleFile(name)] }, job);
    const model = buildModel(decodeSnapshot(bytes));
    expect(warnings).toEqual([]);
    expect(model.network.description).toContain('are invented');
    expect(model.network.nodes.every((node) => node.label && node.lat && node.attributes?.region)).toBe(true);

    const greedy = (await solveModel(model, { algorithm: 'greedy', parameters: {} })) as Result;
    const exact = (await solveModel(model, { algorithm: 'treewidth-ptas', parameters: { epsilon: 0 } })) as Result;
    expect(exact.optimal).toBe(true);
    expect(exact.sources.length).toBeGreaterThan(4);
    expect(exact.cost).toBeLessThan(greedy.cost);
    expect(exact.stretch).toBeLessThan(1);

    const { safety } = analysePlacement(model, sitesOf(model, exact.sources).sites, job, { questions: ['safety'] });
    expect(safety.anyFailure.extraSites.length).toBeGreaterThan(0);
    expect(safety.anyFailure.unsurvivable).toEqual([]);
  });
});

describe.each(['warehouse-haulage', 'cache-latency'])('the example %s', (name) => {
  it('reads cleanly with its units, owns up to its figures, and has terms that change the answer', async () => {
    const { bytes, warnings } = await importJobs.readNetwork({ files: [exampleFile(name)] }, job);
    const network = decodeSnapshot(bytes);
    expect(warnings).toEqual([]);
    expect(network.description).toContain('are invented');
    expect(Object.keys(network.units)).toHaveLength(4);

    const greedy = { algorithm: 'greedy', parameters: {} };
    const plan = (await solveModel(buildModel(network), greedy)) as Result;
    const withoutTerms = (await solveModel(buildModel({ ...network, terms: undefined }), greedy)) as Result;
    expect(plan.fits).toBe(true);
    expect(plan.sources).not.toEqual(withoutTerms.sources);
  });
});
