import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { REPORT_FORMATS } from '../../shared/reports/formats';
import { chain, readCsv, readWorkbook, rowsOf, scaled, visibleText } from '../solver-worker/reports/cases';
import { exampleFile, scratchFolder } from '../support/build';
import { headwater } from '../support/cli';
import { startServices } from '../support/services';
import { ProjectStore } from '../../db/project-store';
import { moreDemand, sampleProject } from '../db/samples';

const cwd = scratchFolder();
const inFolder = (name: string) => path.join(cwd, name);
const read = (name: string) => fs.readFileSync(inFolder(name), 'utf8');
const report = (...args: string[]) => headwater(['report', ...args], { cwd });
const comparison = async (name: string) =>
  rowsOf((await readWorkbook(fs.readFileSync(inFolder(name)))).getWorksheet('Comparison')).slice(1);

fs.writeFileSync(inFolder('north.json'), JSON.stringify(chain));

describe('headwater report', () => {
  const starts = { pdf: '%PDF', html: '<!doctype', xlsx: 'PK', csv: 'id,label', geojson: '{', svg: '<svg', png: 'PNG' };

  it.each(REPORT_FORMATS)('writes .%s from the built product, silently', async (format) => {
    const done = await report('north.json', '--algorithm', 'greedy', '--only', 'reasons', '-o', `out.${format}`);
    expect(done).toEqual({ code: 0, stdout: '', stderr: '' });
    expect(read(`out.${format}`).slice(0, 12)).toContain(starts[format]);
  });

  it('measures the plan against --baseline, in the table that --rows names', async () => {
    const args = ['north.json', '--algorithm', 'greedy', '--transport-rate', '2', '--rows', 'summary', '-o', 'sum.csv'];
    expect(await report(...args, '--baseline', 'Leeds,York,hull')).toEqual({ code: 0, stdout: '', stderr: '' });
    // Today a site at York, costing 1, saves hauling 4 units over one link at 2.
    expect(readCsv(read('sum.csv')).find(({ key }) => key === 'saving').value).toBe('-7');
    expect(await report(...args, '--baseline', 'Bath')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--baseline: the network has no node "Bath"'),
    });
  });

  it('reports the placement that solve gives', async () => {
    const args = [exampleFile(), '--algorithm', 'greedy', '--demand-scale', '1.1'];
    const [solved] = await Promise.all([headwater(['solve', ...args, '--json']), report(...args, '-o', 'sites.CSV')]);
    const sites = readCsv(read('sites.CSV'));
    const { sources, cost } = JSON.parse(solved.stdout);
    expect(sites.map((site) => site.id).sort()).toEqual(sources.sort());
    expect(sites.reduce((total, site) => total + Number(site.cost), 0)).toBe(cost);
  });

  it('compares the algorithms that apply, and names those that do not', async () => {
    const links = [...chain.links, { id: 'c', source: 'hull', target: 'leeds', capacity: 1 }];
    fs.writeFileSync(
      inFolder('ring.json'),
      JSON.stringify({ ...chain, links: links.map((link) => ({ ...link, capacity: 5 })) }),
    );
    const { code, stderr } = await report('ring.json', '--compare', '--only', 'reasons', '-o', 'ring.xlsx');
    expect([code, stderr]).toEqual([0, expect.stringMatching(/^tree is left out/)]);
    expect((await comparison('ring.xlsx')).map((row) => row[1])).toEqual(
      expect.arrayContaining(['Greedy', 'Tree embedding']),
    );
  });

  it('still writes a report when nothing can fit, and exits with 1', async () => {
    expect((await report('north.json', '--capacity-scale', '0', '-o', 'none.html')).code).toBe(1);
    expect(read('none.html')).toContain('No placement can fit');
  });

  it.each([
    [['north.json'], /--output/],
    [['north.json', '-o', 'out.docx'], /must end in one of \.pdf/],
    [['north.json', '-o', 'nowhere/out.pdf'], /no folder nowhere/],
    [['kept.csv', '-o', './kept.csv'], /also an input/],
    [['north.json', '--runs', '1', '-o', 'kept.csv'], /--runs needs a project/],
    [['missing.json', '-o', 'kept.csv'], /missing\.json/],
    [['north.json', '--algorithm', 'greedy', '-o', 'folder.csv'], /folder\.csv/],
  ])('refuses %j, and leaves every file as it was', async (args, message) => {
    fs.writeFileSync(inFolder('kept.csv'), 'earlier');
    fs.mkdirSync(inFolder('folder.csv'), { recursive: true });
    const before = fs.readdirSync(cwd);
    expect(await report(...args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
    expect([read('kept.csv'), fs.readdirSync(cwd)]).toEqual(['earlier', before]);
  });
});

describe('reports on a project', () => {
  const runs: number[] = [];
  const exportOf = { taskId: 'report', format: 'html', allAnalyses: true, sweep: false } as const;

  /** Base has a run by hand that costs more than its solved one. Growth has one run, and Slump one out of date. */
  beforeAll(async () => {
    const links = chain.links.map((link) => ({ ...link, capacity: 20 }));
    fs.writeFileSync(inFolder('roomy.json'), JSON.stringify({ ...chain, links }));
    await headwater(['convert', 'roomy.json', '-o', 'plan.headwater'], { cwd });
    const { call, services, close } = await startServices();
    const { networks, scenarios } = await services.workspace.open(inFolder('plan.headwater'));
    const networkId = networks[0].id;
    const solve = async (scenarioId: number) =>
      runs.push((await call('run:start', { taskId: 'solve', scenarioId, algorithm: 'greedy', parameters: {} })).id);
    const add = async (name: string, factor: number) =>
      (await call('scenario:create', { networkId, name, rules: [scaled('demand', factor)] })).scenarios.at(-1).id;
    runs.push((await call('run:save-by-hand', { scenarioId: scenarios[0].id, sources: ['leeds'] })).id);
    await solve(scenarios[0].id);
    await call('run:start', { taskId: 'prove', scenarioId: scenarios[0].id, algorithm: 'tree', parameters: {} });
    await solve(await add('Growth', 2));
    const slump = await add('Slump', 0.5);
    await solve(slump);
    await call('scenario:update', { scenarioId: slump, label: 'Edit', rules: [scaled('demand', 0.7)] });
    const edits = [{ kind: 'update-node' as const, id: 'hull', fields: { label: 'Kingston' } }];
    await call('network:edit', { networkId, label: 'Rename', edits });

    const target = services.files.addTarget(inFolder('window.html')).token;
    await call('report:export', { ...exportOf, runIds: [runs[3], runs[0], runs[1], runs[2]], target });
    await close();
  });

  it('leads with the best current run, analysed and under the labels of today', () => {
    const text = visibleText(read('window.html'));
    expect(text).toContain('Scenario: Base · Algorithm: Greedy · From 4 runs over 3 scenarios');
    expect(text).toContain('Open 1 site at a total cost of 234.2');
    expect(text).toContain('The worst single failure is the site at Kingston');
    expect(text).toContain('One plan of 2 sites, costing 1,234.6, fits “Base” and “Growth”');
  });

  it('uses the proof of a stored run that is not in the report, as the window does', () => {
    expect(visibleText(read('window.html'))).toContain('Proven optimal');
  });

  it('states a command that makes the same report again', async () => {
    const original = visibleText(read('window.html'));
    const command = /Command headwater report (.*?) Made with/.exec(original)[1];
    fs.rmSync(inFolder('window.html'));
    expect((await report(...command.split(' '))).code).toBe(0);
    const undated = (text: string) => text.replace(/Made with.*/, '').replace(/\d+ \w+ 20\d\d/, '');
    expect(undated(visibleText(read('window.html')))).toBe(undated(original));
  });

  it('shows an out-of-date run on the inputs that it saw', async () => {
    const { code, stderr } = await report('plan.headwater', '--run', `${runs[3]}`, '-o', 'old.csv');
    expect([code, stderr]).toEqual([0, expect.stringContaining('out of date')]);
    expect(readCsv(read('old.csv'))).toMatchObject([{ label: 'Hull', supplied: '12.75', warning: 'Out of date' }]);
  });

  it('warns that a term does not change stored runs', async () => {
    const { code, stderr } = await report('plan.headwater', '--runs', `${runs[1]}`, '--sites', '2', '-o', 'same.csv');
    expect([code, stderr, readCsv(read('same.csv')).length]).toEqual([0, expect.stringContaining('not applied'), 1]);
  });

  it('solves every scenario, led by the one named', async () => {
    const flags = ['--all-scenarios', '--scenario', 'Growth', '--algorithm', 'greedy', '--only', 'reasons'];
    await report('plan.headwater', ...flags, '-o', 'all.xlsx');
    const costs = (await comparison('all.xlsx')).map((row) => `${row[0]} ${row[3]}`);
    expect(costs).toEqual(['Growth 1234.6', 'Base 234.2', 'Slump 234.2']);
  });

  it('does not say that rules are left out when every scenario has its own', async () => {
    const file = sampleProject(scratchFolder());
    const store = ProjectStore.open(file);
    store.updateScenario({ ...store.scenario(1), rules: [moreDemand(0.5)] }, 'Shrink');
    store.close();
    const flags = ['--all-scenarios', '--algorithm', 'greedy', '-o', inFolder('every.csv')];
    expect(await headwater(['report', file, ...flags])).toMatchObject({ code: 0, stderr: '' });
  });

  it('writes nothing when it is stopped, and never writes over a project', async () => {
    const { call, services, close } = await startServices();
    await services.workspace.open(inFolder('plan.headwater'));
    const exportTo = (name: string) =>
      call('report:export', { ...exportOf, runIds: [runs[1]], target: services.files.addTarget(inFolder(name)).token });
    const stopped = expect(exportTo('stopped.html')).rejects.toMatchObject({ code: 'cancelled' });
    await call('task:stop', { taskId: exportOf.taskId });
    await stopped;
    await expect(exportTo('plan.headwater')).rejects.toThrow(/is a project/);
    await close();
    expect(fs.existsSync(inFolder('stopped.html'))).toBe(false);
  });
});
