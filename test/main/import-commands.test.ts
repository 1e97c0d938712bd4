import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/build';
import { headwater } from '../support/cli';
import { startServices } from '../support/services';

let cwd: string;
const run = (line: string) => headwater(line.split(' '), { cwd });
const answer = async (line: string) => {
  const { code, stdout, stderr } = await run(line);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
};

beforeAll(() => {
  cwd = scratchFolder();
  const files = {
    'nodes.csv': 'id,demand\na,0.1\nb,0.2\nc,\n',
    'links.csv': 'source,target,capacity\na,b,3\nb,c,5\n',
    'gappy.csv': 'Werk;Kunde;Menge;class\na;b;1,250;core\nb;c;;core, old\nc;ghost;;edge\n',
    'tbd.csv': 'source,target,capacity\na,b,tbd\nb,c,\n',
  };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(cwd, name), text);
});

describe('inspect', () => {
  it('exits 0 with warnings for missing and unreadable values', async () => {
    const inspection = await answer('inspect nodes.csv tbd.csv --json --default-demand 1 --demand-scale 3');
    expect(inspection).toEqual({ nodes: 3, links: 2, totalDemand: 3.9, warnings: expect.any(Array) });
    expect(inspection.warnings.slice(0, 2)).toEqual([
      expect.stringContaining('"tbd"'),
      expect.stringContaining('--default-capacity'),
    ]);
  });
});

describe('a question about the files', () => {
  beforeAll(() => {
    fs.writeFileSync(path.join(cwd, 'depots.csv'), 'id,x,y,cost\nA,0,0,5\n');
    fs.writeFileSync(path.join(cwd, 'customers.csv'), 'id,x,y,2031,2032\nm,3,4,2,6\n');
  });

  it('is a warning, or with --strict exit code 2', async () => {
    expect(await run('solve depots.csv customers.csv')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--lanes all'),
    });
    expect(await run('inspect depots.csv customers.csv --strict')).toMatchObject({
      code: 2,
      stdout: expect.stringMatching(/^1 depot that may open. 1 customer needing 2. No lanes yet.*Open questions/s),
    });
  });

  it('is settled by flags, for a project too', async () => {
    expect(
      await run('convert depots.csv customers.csv --period each --accept lanes --strict -o years.headwater'),
    ).toMatchObject({ code: 0 });
    const args = [
      'solve',
      'years.headwater',
      '--scenario',
      'Demand 2032',
      '--lanes',
      'all',
      '--transport-rate',
      '1',
      '--json',
    ];
    expect(JSON.parse((await headwater(args, { cwd })).stdout)).toMatchObject({ cost: 5 + 6 * 5 });
  });
});

it('writes a template that has no rows yet', async () => {
  expect(await run('template -o blank.xlsx')).toMatchObject({ code: 0 });
  expect(await run('inspect blank.xlsx')).toMatchObject({ code: 2, stderr: expect.stringContaining('no rows') });
});

describe('convert', () => {
  it('settles a file by flags', async () => {
    const flags =
      '--column Werk=source --column gappy:Kunde=target --column Menge=capacity --decimal comma --unknown-nodes add --directed';
    const rules = ['--default-capacity', 'class:core, old=7,new=8', '--default-capacity', 'unlimited'];
    const { stdout, stderr } = await headwater(['convert', 'nodes.csv', 'gappy.csv', ...flags.split(' '), ...rules], {
      cwd,
    });
    expect(stderr).toContain('which was added');
    expect(JSON.parse(stdout)).toMatchObject({
      directed: true,
      links: [{ capacity: 1.25, class: 'core' }, { capacity: 7 }, { capacity: null }],
    });
  });

  it('goes through a workbook, GraphML and a project unchanged', async () => {
    const original = await answer('convert nodes.csv links.csv');
    let input = 'nodes.csv links.csv';
    for (const output of ['out.xlsx', 'out.graphml', 'out.headwater']) {
      expect(await run(`convert ${input} -o ${output}`)).toMatchObject({ code: 0, stdout: '' });
      input = output;
    }
    expect(await answer('convert out.headwater')).toEqual(original);
    expect(await answer('inspect out.headwater --json --default-demand 1')).toMatchObject({ totalDemand: 1.3 });
  });

  it('exits 2 on bad input and leaves the output alone', async () => {
    fs.writeFileSync(path.join(cwd, 'kept.json'), 'as it was');
    expect(await run('convert tbd.csv -o kept.json')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('tbd.csv, line 2'),
    });
    expect(fs.readFileSync(path.join(cwd, 'kept.json'), 'utf8')).toBe('as it was');
    expect(await run('convert links.csv --default-capacity lots')).toMatchObject({ code: 2, stdout: '' });
  });
});

it('keeps the scenarios when a network is imported again, and the project when that fails', async ({
  onTestFinished,
}) => {
  const { call, services, close } = await startServices();
  onTestFinished(close);
  const apply = (name: string, replaceNetworkId?: number) => {
    const files = ['nodes.csv', name].map((each) => services.files.addSource(path.join(cwd, each)).token);
    return call('import:apply', { taskId: 'import', files, options: {}, replaceNetworkId });
  };
  const [network] = (await apply('links.csv')).networks;
  const before = await call('scenario:create', { networkId: network.id, name: 'Growth', rules: [] });

  await expect(apply('tbd.csv', network.id)).rejects.toThrow('"tbd"');
  expect((await call('app:state', {})).project).toEqual(before);

  fs.writeFileSync(path.join(cwd, 'newer.csv'), 'source,target,capacity\na,c,9\n');
  const after = await apply('newer.csv', network.id);
  expect(after.scenarios).toEqual(before.scenarios);
  expect(after.networks.map(({ snapshot }) => snapshot)).toEqual([expect.not.stringMatching(network.snapshot)]);
});

it('keeps a rule on its link when the file has been sorted, and says beforehand which rule loses its own', async ({
  onTestFinished,
}) => {
  const { call, services, close } = await startServices();
  onTestFinished(close);
  const reading = (rows: string) => {
    fs.writeFileSync(path.join(cwd, 'roads.csv'), `source,target,capacity\n${rows}`);
    const files = ['nodes.csv', 'roads.csv'].map((name) => services.files.addSource(path.join(cwd, name)).token);
    return { taskId: 'import', files, options: {} };
  };
  const out = (id: string) => ({
    select: { kind: 'ids' as const, ids: [id] },
    change: { kind: 'remove-link' as const },
    enabled: true,
  });
  const [{ id: networkId }] = (await call('import:apply', reading('a,b,1\nb,c,2\na,c,3\n'))).networks;
  await call('scenario:create', { networkId, name: 'Flood', rules: [out('0'), out('1')] });

  const again = { ...reading('a,c,3\na,b,1\n'), replaceNetworkId: networkId };
  expect((await call('import:effects', again)).affected).toMatchObject([{ scenario: 'Flood', rule: 'Link b–c out' }]);
  expect((await call('import:apply', again)).scenarios[1].rules).toMatchObject([out('1'), out('b–c (gone)')]);
});
