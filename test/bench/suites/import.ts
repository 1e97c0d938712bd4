import { decodeSnapshot } from '../../../shared/model/snapshot';
import type { Network } from '../../../shared/model/network';
import { writeNetwork } from '../../../solver-worker/export/write-network';
import { importJobs } from '../../../solver-worker/jobs/import-jobs';
import { mesh } from '../generators';
import { reportGoal, startTable, timed, type Suite } from '../suite';

const LINKS_PER_NODE = 1.59;

const lines = (...parts: string[][]) => Buffer.from(parts.flat().join('\n'));
const exported = (format: 'json' | 'graphml' | 'xlsx') => async (network: Network) => [
  await writeNetwork(network, format),
];

const writers: Record<string, (network: Network) => Promise<Uint8Array[]>> = {
  json: exported('json'),
  csv: async ({ nodes, links }) => [
    lines(
      ['id,demand,cost'],
      nodes.map((node) => `${node.id},${node.demand ?? 0},${node.cost ?? 1}`),
    ),
    lines(
      ['source,target,capacity'],
      links.map((link) => `${link.source},${link.target},${link.capacity}`),
    ),
  ],
  gml: async ({ nodes, links }) => [
    lines(
      ['graph ['],
      nodes.map((node) => `node [ id "${node.id}" demand ${node.demand ?? 0} cost ${node.cost ?? 1} ]`),
      links.map((link) => `edge [ source "${link.source}" target "${link.target}" capacity ${link.capacity} ]`),
      [']'],
    ),
  ],
  graphml: exported('graphml'),
  xlsx: exported('xlsx'),
};

async function measure(format: string, linkCount: number) {
  const contents = await writers[format](mesh(Math.ceil(linkCount / LINKS_PER_NODE)));
  const files = contents.map((bytes, at) => ({ name: `part${at}`, bytes }));
  const before = process.cpuUsage();
  const { value, seconds } = await timed(() => importJobs.readNetwork({ files }));
  const { user, system } = process.cpuUsage(before);
  const megabytes = contents.reduce((total, bytes) => total + bytes.length, 0) / 2 ** 20;
  return { links: decodeSnapshot(value.bytes).links.length, megabytes, seconds, cpu: (user + system) / 1e6 };
}

const [SITES, CUSTOMERS] = [200, 5000];

/** Scattered over Europe, with the lanes made or given as a matrix. */
async function measureLanes(asMatrix: boolean) {
  const list = (prefix: string, count: number) =>
    Array.from(
      { length: count },
      (_, at) => `${prefix}${at},${40 + ((at * 0.618) % 15)},${(at * 0.414) % 25},${1 + (at % 90)}`,
    );
  const customers = list('c', CUSTOMERS);
  const distances = (site: number) => customers.map((_, at) => (((site + 7) * (at + 3) * 37) % 20_000) / 10);
  const files = [
    { name: 'sites.csv', bytes: lines(['id,lat,lon,cost'], list('s', SITES)) },
    { name: 'customers.csv', bytes: lines(['id,lat,lon,demand'], customers) },
  ];
  if (asMatrix) {
    const rows = Array.from({ length: SITES }, (_, site) => `s${site},${distances(site)}`);
    files.push({ name: 'distances.csv', bytes: lines([`,${customers.map((_, at) => `c${at}`)}`], rows) });
  }
  const { value, seconds } = await timed(() =>
    importJobs.readNetwork({ files, options: asMatrix ? {} : { lanes: { kind: 'all' } } }),
  );
  return {
    isWhole: value.linkCount === SITES * CUSTOMERS,
    seconds,
    gigabytes: process.resourceUsage().maxRSS / 2 ** 20,
  };
}

export const suite: Suite = {
  title: 'Import',
  async run({ wanted }) {
    const row = startTable('format', 'links', 'MB', 'seconds', 'CPU seconds');
    const goals: [string, string, boolean][] = [];
    // First, since the peak of memory is the whole process's.
    for (const how of ['lanes', 'matrix'].filter(wanted)) {
      const { isWhole, seconds, gigabytes } = await measureLanes(how === 'matrix');
      const figures = `${seconds.toFixed(2)} s, ${gigabytes.toFixed(2)} GB`;
      goals.push([
        `${how}: 200 sites by 5,000 customers in under 10 s and 2 GB`,
        figures,
        isWhole && seconds < 10 && gigabytes < 2,
      ]);
    }
    for (const format of Object.keys(writers).filter(wanted)) {
      const [small, large] = [await measure(format, 100_000), await measure(format, 1_000_000)];
      for (const { links, megabytes, seconds, cpu } of [small, large]) {
        row(format, links, megabytes.toFixed(0), seconds.toFixed(2), cpu.toFixed(2));
      }
      const ratio = large.seconds / small.seconds;
      goals.push([`${format}: 100,000 links in under 3 s`, `${small.seconds.toFixed(2)} s`, small.seconds < 3]);
      goals.push([`${format}: ten times as many in at most 15 times that`, `${ratio.toFixed(1)} times`, ratio <= 15]);
    }
    for (const goal of goals) reportGoal(...goal);
  },
};
