import fc from 'fast-check';
import { unzipSync, zipSync, type Zippable } from 'fflate';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { HeadwaterError } from '../../../shared/errors';
import { limits } from '../../../solver-worker/import/limits';
import type { Network } from '../../../shared/model/network';
import { writeNetwork } from '../../../solver-worker/export/write-network';
import { importJobs } from '../../../solver-worker/jobs/import-jobs';
import { inspect, preview, read, refusal, type Files } from './reading';
import { samples } from './samples';

const json = (nodes: unknown[], links: unknown[] = []) => ({ 'net.json': JSON.stringify({ nodes, links }) });
const [a, b] = [{ id: 'a' }, { id: 'b' }];
const ab = { source: 'a', target: 'b', capacity: 1 };

describe('a message gives the file, the place and the cause', () => {
  it.each<[Files, string]>([
    [{ 'net.json': '' }, 'net.json: the file is empty'],
    [{ 'net.csv': '\ufeff \n' }, 'net.csv: the file is empty'],
    ['source,target,capacity\n', 'links.csv: there are no rows'],
    [
      { 'net.json': '{ "nodes": [\n  { "id": "a" },\n]}' },
      'net.json, line 3, column 1: not valid JSON: expected a value',
    ],
    [
      { 'net.json': '{ "nodes": [{ "id": "a"' },
      'line 1, column 24: not valid JSON: expected a comma or }, but the file ends',
    ],
    [{ 'net.json': 'hello' }, 'net.json, line 1, column 1: not valid JSON'],
    [{ 'net.json': '[1, 2]' }, 'net.json: this JSON is not a network'],
    [{ 'net.json': '{ "nodes": {} }' }, '"nodes" must be a list'],
    [json([a, 7]), 'net.json, nodes[1]: expected an object'],
    [json([a, {}]), 'nodes[1]: the id is missing'],
    [json([{ id: { a: 1 } }]), 'nodes[0]: the id must be text or a number'],
    [json([{ id: 1e20 }]), 'too long a number'],
    [json([a, a]), 'nodes[1]: the node id "a" is repeated'],
    [
      json(
        [a, b],
        [
          { ...ab, id: 'e' },
          { ...ab, id: 'e' },
        ],
      ),
      'links[1]: the link id "e" is repeated',
    ],
    [json([a], [ab]), 'links[0]: link "0" ends at the unknown node "b"'],
    [json([], [ab]), 'unknown node "a"'],
    [json([{ ...a, demand: -1 }]), 'nodes[0]: the demand "-1" of "a" is negative'],
    [json([{ ...a, cost: 'cheap' }]), 'the cost "cheap" of "a" is not a number'],
    [json([{ ...a, demand: '12 apples' }]), 'is not a number'],
    [json([{ ...a, demand: true }]), 'is not a number'],
    [json([{ ...a, lon: 0, lat: 91 }]), 'not between -90 and 90'],
    [json([{ ...a, candidate: 'maybe' }]), 'neither yes nor no'],
    [json([{ ...a, required: true, candidate: false }]), 'node "a" is required but not a candidate'],
    [json([a, b], [{ ...ab, capacity: undefined }]), 'links[0]: the link from "a" to "b" has no capacity'],
    ['source,target,capacity\na,"b,1\n', 'links.csv, line 2: a quotation mark is never closed'],
    [{ 'a.gml': 'graph [\n node [ id 1 ]\n' }, 'a.gml, line 3: not valid GML'],
    [{ 'a.graphml': '<graphml>\n<graph>\n</graphml>' }, 'a.graphml, line 3: not valid XML'],
    [{ 'a.kml': '<kml><Document/></kml>' }, 'XML that starts with <kml> is in none of the formats'],
    [{ 'a.xls': Uint8Array.from([0xd0, 0xcf, 0x11, 0xe0]) }, 'Save it as a plain .xlsx'],
    [{ 'a.zip': zipSync({ 'a.txt': new Uint8Array(3) }) }, 'not an .xlsx workbook'],
  ])('%#', async (files, message) => {
    expect(await refusal(files)).toContain(message);
  });

  it('lists a few faults of a kind, and counts the rest', async () => {
    const message = await refusal(`source,target,capacity\n${'a,b,tbd\n'.repeat(500)}`);
    expect(message.split('\n')).toHaveLength(4);
    expect(message).toContain('497 more rows');
  });

  it('lets inspect pass over values, but not over a broken structure', async () => {
    expect(
      await inspect(
        json(
          [
            { ...a, demand: 'x' },
            { ...b, demand: 2 },
          ],
          [{ source: 'a', target: 'b' }],
        ),
      ),
    ).toMatchObject({ nodes: 2, links: 1, totalDemand: 2 });
    await expect(inspect(json([a], [ab]))).rejects.toThrow('unknown node');
  });
});

describe("the product's JSON", () => {
  it('takes only its own names as fields', async () => {
    const { network, warnings } = await read(
      json(
        [
          { ...a, demand: 1, supply: null, name: 'A' },
          { ...b, load: 5 },
        ],
        [{ ...ab, capacity: null, length: 3 }],
      ),
    );
    expect(network.nodes).toEqual([
      { id: 'a', demand: 1, attributes: { name: 'A' } },
      { id: 'b', attributes: { load: 5 } },
    ]);
    expect(network.links).toEqual([{ id: '0', source: 'a', target: 'b', capacity: null, length: 3 }]);
    expect(warnings).toBe('');
  });

  it("steps aside when a link's position is another's id", async () => {
    const { network } = await read(json([a, b], [ab, { ...ab, id: 0 }]));
    expect(network.links.map((link) => link.id)).toEqual(['0-2', '0']);
  });
});

describe('limits', () => {
  it.each([
    ['JSON', '['.repeat(100_000)],
    ['GML', `graph [ ${'a [ '.repeat(100_000)}`],
    ['XML', `<graphml>${'<a>'.repeat(100_000)}`],
  ])('refuses deep nesting in %s', async (_, text) => {
    expect(await refusal({ deep: text })).toContain('more than 100 levels of nesting');
  });

  it.each(['<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">', '<!ENTITY b SYSTEM "other.txt">'])(
    'never loads %s',
    async (entities) => {
      const text = `<!DOCTYPE graphml [${entities}]><graphml><graph><node id="&b;"/></graph></graphml>`;
      expect(await refusal({ 'a.graphml': text })).toContain('entities, which are never loaded');
    },
  );

  it('refuses a declared size before building it', async () => {
    expect(await refusal({ net: '<NUMBER OF NODES> 9000000000\n' })).toContain('more than 2,000,000 nodes');
  });

  it('refuses a table of mostly blank columns', async () => {
    const nodes = Array.from({ length: 15_000 }, (_, id) => ({ id, [`key${id}`]: 1 }));
    expect(await refusal(json(nodes))).toContain('cells in one table');
  });

  it('refuses a large file unread', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'headwater-'));
    const file = join(folder, 'large.csv');
    writeFileSync(file, '');
    truncateSync(file, limits.bytes + 1);
    await expect(importJobs.readNetwork({ files: [file] })).rejects.toThrow('more than 500 MB');
    rmSync(folder, { recursive: true });
  });

  it('refuses a workbook that unpacks too large, whatever size it declares', async ({ onTestFinished }) => {
    const usual = limits.unpackedWorkbookBytes;
    onTestFinished(() => void (limits.unpackedWorkbookBytes = usual));
    limits.unpackedWorkbookBytes = 2 ** 20;
    const honest = Buffer.from(zipSync({ 'xl/worksheets/sheet1.xml': new Uint8Array(2 ** 21) }));
    const lying = Buffer.from(honest);
    lying.writeUInt32LE(10, 22);
    lying.writeUInt32LE(10, lying.lastIndexOf('PK\x01\x02') + 24);
    for (const bytes of [honest, lying])
      expect(await refusal({ 'a.xlsx': bytes })).toContain('more than 1 MB once unpacked');
  });
});

function expectSound({ nodes, links }: Network) {
  const ids = new Set(nodes.map((node) => node.id));
  expect(ids.size).toBe(nodes.length);
  expect(new Set(links.map((link) => link.id)).size).toBe(links.length);
  for (const node of nodes) {
    for (const amount of [node.demand, node.cost, node.supply])
      expect(amount === undefined || (amount !== null && amount >= 0)).toBe(true);
  }
  for (const link of links) expect(ids.has(link.source) && ids.has(link.target) && link.capacity >= 0).toBe(true);
}

const PIECES = [
  '"',
  '[',
  ']',
  '{',
  '}',
  '(',
  ')',
  '<',
  '>',
  '/',
  ',',
  ';',
  ':',
  '\n',
  ' ',
  '-',
  '\0',
  'é',
  '1e999',
  '99999999',
  'null',
  '[]',
  '{}',
  '__proto__',
  '&x;',
];
const damages = fc.array(
  fc.record({
    at: fc.nat(9999),
    cut: fc.oneof(fc.nat(3), fc.nat(60), fc.constant(1e6)),
    insert: fc.constantFrom('', '', ...PIECES),
    repeat: fc.boolean(),
  }),
  { minLength: 1, maxLength: 3 },
);

describe('a damaged file gives a network or an error that names it', () => {
  async function check(
    files: Record<string, string | Uint8Array>,
    numRuns: number,
    pack = (parts: typeof files) => parts,
  ) {
    const names = Object.keys(files);
    const property = fc.asyncProperty(fc.constantFrom(...names), damages, async (name, changes) => {
      let bytes = Buffer.from(files[name]);
      for (const { at, cut, insert, repeat } of changes) {
        const start = (at * 7919) % (bytes.length + 1);
        const middle = repeat ? bytes.subarray(start, start + cut) : Buffer.from(insert);
        bytes = Buffer.concat([bytes.subarray(0, start), middle, bytes.subarray(repeat ? start : start + cut)]);
      }
      const damaged = pack({ ...files, [name]: bytes });
      try {
        await preview(damaged);
        expectSound((await read(damaged)).network);
      } catch (error) {
        if (!(error instanceof HeadwaterError)) throw error;
        expect(
          Object.keys(damaged).some((each) => error.message.includes(each)),
          error.message,
        ).toBe(true);
      }
    });
    await fc.assert(property, { seed: 5, numRuns });
  }

  it.each(Object.entries(samples))('%s', (_, files) => check(files, 300));

  it('Excel workbook', async () => {
    const { network } = await read(samples.CSV);
    const workbook = await writeNetwork(network, 'xlsx');
    await check({ 'north.xlsx': workbook }, 40);
    const parts = Object.entries(unzipSync(workbook)).filter(([name]) => !/theme|docProps/.test(name));
    await check(Object.fromEntries(parts), 150, (damaged) => ({ 'north.xlsx': zipSync(damaged as Zippable) }));
  });
});
