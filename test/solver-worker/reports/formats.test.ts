import { spawnSync } from 'node:child_process';
import { inflateSync } from 'node:zlib';
import Excel from 'exceljs';
import { SaxesParser } from 'saxes';
import { afterEach, describe, expect, it, vi } from 'vitest';
import type { Network } from '../../../shared/model/network';
import { REPORT_FORMATS } from '../../../shared/reports/formats';
import { loadTypefaces } from '../../../solver-worker/reports/fonts/typefaces';
import { canReadPdf, chain, exported, pdfPages, readCsv, readWorkbook, relabelled, rowsOf } from './cases';
import { scenario, visibleText } from './cases';

const optimal = () => scenario(chain, { runs: ['tree'] });

/** The names of its elements and its text. Throws unless it is well-formed. */
function readXml(xml: string) {
  const found = { tags: new Set<string>(), texts: [] as string[] };
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => void found.tags.add(name));
  parser.on('text', (text) => void found.texts.push(text));
  parser.write(xml).close();
  return found;
}

describe('one run in every format', () => {
  it.skipIf(!canReadPdf)('PDF: the first page stands alone (skipped without pdftotext)', async () => {
    const { bytes } = await exported('pdf', await optimal());
    const [first, ...rest] = pdfPages(bytes);
    expect(first).toContain('Open 2 sites at a total cost of 1,234.6');
    expect(first).toContain('Proven optimal');
    expect(first).toMatch(/Main risk .*Leeds, which loses 16\.5/);
    expect(rest.join(' ')).toMatch(/^Map .*Sites .*Busiest links .*Why this site\? .*Scenario rules .*To reproduce/);
    expect(bytes.includes('/Subtype /Image')).toBe(false);
  });

  it('HTML: says the same, and needs no other file', async () => {
    const { text } = await exported('html', await optimal());
    expect(visibleText(text)).toContain('Open 2 sites at a total cost of 1,234.6');
    expect(visibleText(text)).toContain('York–Leeds 4 10 40% yes');
    expect(text).toContain('headwater &#39;a b&#39;');
    expect(text).not.toMatch(/<script|<link|<img|src=|url\(|href="[^#]/);
  });

  it('workbook: holds real numbers', async () => {
    const book = await readWorkbook((await exported('xlsx', await optimal())).bytes);
    const names = book.worksheets.map((sheet) => sheet.name);
    expect(names.slice(0, 5)).toEqual(['Summary', 'Sites', 'Nodes', 'Link flows', 'Comparison']);
    expect(names).toEqual(expect.arrayContaining(['Why this site', 'Bottlenecks']));
    const rows = (name: string) => rowsOf(book.getWorksheet(name));
    expect(rows('Summary')).toContainEqual(['Total cost', 1234.6]);
    expect(rows('Summary')).toContainEqual(['Peak load', 0.4]);
    expect(rows('Sites')[1].slice(0, 5)).toEqual(['leeds', 'Leeds', 1000.4, false, 16.5]);
    expect(rows('Link flows')[1]).toEqual(['a', 'York–Leeds', 'york', 'leeds', false, 10, 4, 'york', 0.4, true, 1]);
    expect(book.getWorksheet('Link flows').getCell('I2').numFmt).toBe('0.0%');
    expect(rows('Site failures')[1].slice(0, 3)).toEqual(['Leeds', 16.5, 0.647]);
  });

  it('CSV: lists the sites with their labels and costs', async () => {
    const { text } = await exported('csv', await optimal());
    expect(text.split('\r\n')[0]).toBe(
      '\ufeffid,label,cost,required,supplied,supply,share,nodesServed,lon,lat,warning',
    );
    expect(readCsv(text)).toMatchObject([
      { id: 'leeds', label: 'Leeds', cost: '1000.4', supplied: '16.5', nodesServed: '2', lon: '-1.55', warning: '' },
      { id: 'hull', label: 'Hull', cost: '234.2', supplied: '9' },
    ]);
  });

  it('GeoJSON: has every node and link, longitude first', async () => {
    const { text, warnings } = await exported('geojson', await optimal());
    const { type, features } = JSON.parse(text);
    expect([type, features.length, warnings]).toEqual(['FeatureCollection', 5, []]);
    expect(features[0].geometry.coordinates.flat()).toEqual([-1.08, 53.96, -1.55, 53.8]);
    expect(features[0].properties).toMatchObject({ kind: 'link', id: 'a', flow: 4, towards: 'york', load: 0.4 });
    expect(features[3].properties).toMatchObject({ kind: 'node', id: 'york', site: false, servedBy: 'leeds' });
  });

  it('GeoJSON: cuts a link at the antimeridian, and invents no position', async () => {
    const [leeds, york, hull] = chain.nodes;
    const nodes = [
      { ...leeds, lon: 170, lat: 0 },
      { ...york, lon: 190, lat: 10 },
      { ...hull, lon: undefined },
    ];
    const links = [chain.links[0], { ...chain.links[1], capacity: null }];
    const { text, warnings } = await exported('geojson', await scenario({ ...chain, nodes, links }));
    const { features } = JSON.parse(text);
    expect(features[0].geometry.type).toBe('MultiLineString');
    expect(features[0].geometry.coordinates.flat(2)).toEqual([-170, 10, -180, 5, 180, 5, 170, 0]);
    expect([features[1].geometry, features[4].geometry, features[1].properties.capacity]).toEqual([null, null, null]);
    expect(warnings).toEqual([expect.stringContaining('1 node has no longitude')]);
  });

  it('SVG: is a titled map with every name', async () => {
    const { texts } = readXml((await exported('svg', await optimal())).text);
    const words = ['North', '2 sites · Total cost 1,234.6 · Optimal · Scenario: Base', 'Leeds', 'York', 'Open site'];
    expect(texts).toEqual(expect.arrayContaining(words));
  });

  it('PNG: is painted from top to bottom', async () => {
    const { bytes } = await exported('png', await optimal());
    const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
    const chunks: Buffer[] = [];
    for (let at = 8; at < bytes.length; at += 12 + bytes.readUInt32BE(at)) {
      const isPixels = bytes.toString('latin1', at + 4, at + 8) === 'IDAT';
      if (isPixels) chunks.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
    }
    const lines = inflateSync(Buffer.concat(chunks));
    const stride = 4 * width + 1;
    // Whatever its filter, a blank band is all but one byte value; the coast and the links vary.
    const variety = (from: number, to: number) =>
      new Set(lines.subarray(Math.floor(from * height) * stride, Math.floor(to * height) * stride)).size;
    expect([width, lines.length]).toEqual([2400, height * stride]);
    expect(Math.min(variety(0.25, 0.45), variety(0.55, 0.85))).toBeGreaterThan(100);
  });
});

describe('names stay text', () => {
  const markup = '</text><script>alert("x")</script>';
  const formula = '=HYPERLINK("x","y")\nnext';
  const hostile = () =>
    scenario({ ...relabelled([formula, 'a\u0000\ud800b', markup]), name: markup }, { name: markup, runs: ['tree'] });

  it('in HTML and SVG', async () => {
    const html = (await exported('html', await hostile())).text;
    expect(html).not.toContain('<script');
    expect(html).toContain('<h1>&lt;/text&gt;&lt;script&gt;alert(&quot;x&quot;)&lt;/script&gt;</h1>');
    const { tags, texts } = readXml((await exported('svg', await hostile())).text);
    expect([...tags].sort()).toEqual(['g', 'path', 'svg', 'text']);
    expect(texts).toEqual(expect.arrayContaining([markup, 'ab']));
  });

  it('in spreadsheets', async () => {
    expect(readCsv((await exported('csv', await hostile())).text).map((row) => row.label)).toEqual([
      `'${formula}`,
      markup,
    ]);
    const book = await readWorkbook((await exported('xlsx', await hostile())).bytes);
    const cell = book.getWorksheet('Sites').getCell('B2');
    expect([cell.type, cell.value]).toEqual([Excel.ValueType.String, formula]);
  });
});

const hasFontsFor = (...languages: string[]) =>
  languages.every((language) => spawnSync('fc-list', [`:lang=${language}`]).stdout?.length > 0);

afterEach(() => void vi.unstubAllEnvs());

it('sets a right-to-left name backwards word by word, and leaves lists and arrows in their order', async () => {
  const typefaces = await loadTypefaces();
  const seen = (line: string) => typefaces.runsOf(line).map(({ text }) => text);
  expect(seen('Open תל אביב 2, York')).toEqual(['Open ', '2', ' ', 'אביב', ' ', 'תל', ', York']);
  expect(seen('חיפה→עכו 1,200')).toEqual(['חיפה', '→', 'עכו', ' 1,200']);
});

describe.skipIf(!canReadPdf)('scripts in a PDF (skipped without pdftotext)', () => {
  it('prints accented, Greek and Cyrillic names', async () => {
    const { bytes, warnings } = await exported('pdf', await scenario(relabelled(['Łódź', 'Αθήνα', 'Київ'])));
    for (const name of ['Łódź', 'Αθήνα', 'Київ']) expect(pdfPages(bytes).join(' ')).toContain(name);
    expect(warnings).toEqual([]);
  });

  it('calls a node by its id when no font has its script, and says so', async () => {
    vi.stubEnv('HEADWATER_FONTS', '');
    const abroad = await scenario(relabelled(['東京', 'York', 'القاهرة']));
    const { bytes, warnings } = await exported('pdf', abroad);
    expect(pdfPages(bytes)[0]).toMatch(/The sites leeds and \P{L}*\p{sc=Arabic}/u);
    expect(pdfPages(bytes).join(' ')).toContain('1 name uses a script');
    expect(warnings).toEqual([expect.stringContaining('1 name uses a script that no font on this computer has')]);
    expect((await exported('html', abroad)).text).toContain('東京 and <bdi>القاهرة</bdi>');
  });

  it.skipIf(!hasFontsFor('zh', 'hi'))(
    'prints Chinese and Hindi (skipped without fontconfig and such fonts)',
    async () => {
      const { bytes, warnings } = await exported('pdf', await scenario(relabelled(['北京', 'York', 'आगरा'])));
      expect(pdfPages(bytes)[0].replaceAll(' ', '')).toContain('北京andआगरा');
      expect(warnings).toEqual([]);
    },
  );

  it('keeps the first page to one page, however long the names', async () => {
    const long = 'Llanfair'.repeat(3000);
    const wordy = await scenario({ ...relabelled([long, long, long]), name: long }, { name: long, outOfDate: true });
    expect(pdfPages((await exported('pdf', wordy)).bytes)[1]).toMatch(/^Map /);
  });
});

const bare = (nodes: Network['nodes'], links: Network['links'] = []): Network => ({ ...chain, nodes, links });

describe.each<[string, Network, string]>([
  ['no nodes', bare([]), 'No site is needed'],
  ['one node', bare([{ id: '__proto__', demand: 1e-7, cost: 0 }]), 'Open 1 site at a total cost of 0'],
  [
    'loops, parallel and unlimited links, and no positions',
    bare(
      [{ id: '1', required: true, cost: 1e12 }, { id: '2', demand: 1e12, candidate: false }, { id: '3' }],
      ['1', '2', '2'].map((target, n) => ({ id: `${n}`, source: '1', target, capacity: n === 2 ? null : 5 })),
    ),
    'Open 1 site at a total cost of 1,000,000,000,000',
  ],
])('a network with %s', (_, network, headline) => {
  it('exports in every format', async () => {
    const solved = await scenario(network);
    for (const format of REPORT_FORMATS) {
      const { bytes, text } = await exported(format, solved);
      expect(bytes.length).toBeGreaterThan(50);
      if (['html', 'svg', 'csv', 'geojson'].includes(format)) expect(text).not.toMatch(/NaN|undefined|Infinity/);
      if (format === 'html') expect(text).toContain(headline);
    }
  });
});

it('sets right-to-left names apart wherever a page has them, and nowhere in the data', async () => {
  const abroad = await scenario({ ...relabelled(['جدة', 'مكة', 'الرياض']), name: 'جدة→مكة' });
  const [page, data] = [(await exported('html', abroad)).text, (await exported('csv', abroad)).text];
  const shown = page.slice(page.indexOf('<body>')).replace(/<bdi>.*?<\/bdi>|<[^>]*>|\p{sc=Arabic}+\u200e/gu, '');
  expect(shown.match(/.*\p{sc=Arabic}.*/gu)).toBeNull();
  expect(page).toContain('<bdi>جدة</bdi>→<bdi>مكة</bdi>');
  expect(data.slice(1)).not.toMatch(/\p{Cf}/u);
});

it('gives no peak load on a page where no link has a limit', async () => {
  const unlimited = { ...chain, links: chain.links.map((link) => ({ ...link, capacity: null })) };
  const { text } = await exported('html', await scenario(unlimited, { runs: ['tree', 'greedy'] }));
  expect(visibleText(text)).toContain('no link has a limit');
  expect(visibleText(text)).not.toMatch(/[Pp]eak load 0%|0% Optimal/);
});
