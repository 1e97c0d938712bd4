import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { constant, inspect, preview, read, refusal } from './reading';

const NODES = 'id,label,demand,cost,candidate\n007,Zürich,1250.5,80000,true\nb,Genève,4,15,false\n';
const LINKS = 'source,target,capacity\n007,b,12500\n';
const withCapacities = (delimiter: string, ...cells: string[]) =>
  ['Source', 'Target', 'Capacity'].join(delimiter) +
  cells.map((cell, at) => `\nn${at}${delimiter}n${at + 1}${delimiter}${cell}`).join('');

describe('a file as people save it', () => {
  const saved: Record<string, string | Uint8Array> = {
    'a byte-order mark': `\ufeff${NODES}`,
    'UTF-16 without a mark': Buffer.from(NODES.replace(/,/g, '\t'), 'utf16le'),
    'big-endian UTF-16': iconv.encode(NODES, 'utf16be', { addBOM: true }),
    'a Windows code page': iconv.encode(NODES, 'windows-1252'),
    'decomposed accents': NODES.normalize('NFD'),
    'old Mac line ends': NODES.replace(/\n/g, '\r'),
    'semicolons and decimal commas': NODES.replace(/,/g, ';')
      .replace('1250.5', '1.250,5')
      .replace('80000', '80.000 €')
      .replace(';15;', ';15 €;'),
    'a sep= line': `sep=|\n${NODES.replace(/,/g, '|')}`,
    'thousands and currency': NODES.replace('1250.5', '"1,250.50"').replace('80000', '"$80,000"'),
    'spaces in thousands': NODES.replace('1250.5', '1\u00a0250.5').replace('80000', "80'000"),
    'header case and spacing': NODES.replace(/^.*/, ' Node ID , NAME,Demand (t), Site_Cost ,Candidate?'),
    'a title and blank rows': `Depots, north\n\nSource: planning,,,,\n${NODES.replace('\nb', '\n,,,,\nb')}`,
    'a total row': `${NODES}Total,,1254.5,80015,\n`,
    'an unlabelled total': `${NODES},,1254.5,80015,\n`,
    'a note below': `${NODES}\nFigures are provisional\n`,
    'the header again': NODES.replace('\nb', '\nid,label,demand,cost,candidate\nb'),
    'yes and no': NODES.replace('true', 'Yes').replace('false', 'N'),
    'a guarded id': NODES.replace('007', '="007"'),
  };
  it.each(Object.entries(saved))('with %s gives the same network', async (_, content) => {
    const clean = await read({ 'nodes.csv': NODES, 'links.csv': LINKS });
    expect(clean.warnings).toBe('');
    expect(clean.network.nodes[0]).toEqual({
      id: '007',
      label: 'Zürich',
      demand: 1250.5,
      cost: 80000,
      candidate: true,
    });
    const { network } = await read({ 'nodes.csv': content, 'links.csv': LINKS });
    expect({ ...network, units: undefined }).toEqual(clean.network);
  });

  it('says which code page it guessed, and takes another', async () => {
    const polish = { 'links.csv': iconv.encode('source,target,capacity\nŁódź,Kraków,1\n', 'windows-1250') };
    expect((await read(polish)).warnings).toMatch(/read as windows-1250.*"Łódź, Kraków".*--encoding windows-1252/);
    expect((await read(polish, { encoding: 'windows-1252' })).network.nodes[0].id).toBe('£ódŸ');
  });

  it('does not garble UTF-8 for the sake of one stray byte', async () => {
    const bytes = Buffer.concat([Buffer.from(NODES), Buffer.from('c,\xe9,1,1,true\n', 'latin1')]);
    expect(await refusal({ 'nodes.csv': bytes })).toContain('nodes.csv, line 4: this is not valid UTF-8');
  });

  it('keeps a node called Total that a link ends at', async () => {
    const files = { 'nodes.csv': 'id,demand\na,1\nTotal,2\n', 'links.csv': 'from,to,capacity\nTotal,a,5\nTotal,,5\n' };
    expect(await inspect(files)).toMatchObject({ nodes: 2, links: 1, totalDemand: 3 });
  });

  it('refuses a row that an unquoted comma has shifted', async () => {
    expect(await refusal('source,target,capacity\na,b,2,5\n')).toContain('line 2: it has more cells than the header');
  });

  it('counts lines, not rows, past a cell with a line break', async () => {
    expect(await refusal('source,target,capacity,note\na,b,1,"two\nlines"\nb,c,x,\n')).toContain('line 4:');
  });
});

describe('numbers', () => {
  it.each([
    [';', ['2,5', '1,250'], [2.5, 1.25]],
    [';', ['2.5', '1,250'], [2.5, 1250]],
    [';', ['1.250.000', '1.250'], [1250000, 1250]],
    [';', ['0,250'], [0.25]],
    [',', ['1.250'], [1.25]],
    [',', ['"1,25,000"', '1e3', '5k', '.5'], [125000, 1000, 5000, 0.5]],
    [',', ['inf', 'Unlimited', '∞', '0'], [null, null, null, 0]],
    [',', ['10 Gbps', '622 Mbps', '1.1Gbit/s', '2 MB/s', '40G'], [10000, 622, 1100, 16, 40000]],
    [',', ['3 pallets', '1 pallet'], [3, 1]],
    [',', ['999999999999.999', '0.001'], [999999999999.999, 0.001]],
  ])('separated by %s, %j are %j', async (delimiter, cells, values) => {
    expect((await read(withCapacities(delimiter, ...cells))).capacities).toEqual(values);
  });

  it.each([
    [';', ['1,250'], /ambiguous: it could be 1.25 or 1250.*--decimal/],
    [';', ['1.250'], /ambiguous.*--decimal/],
    [';', ['2,5', '2.5'], /both decimal points and decimal commas/],
    [',', ['10 Gbps', '622'], /"622" has no unit.*--unit/],
    [',', ['10 Gbps', '5 kg'], /cannot be converted/],
    [',', ['$5', '€5'], /mixes/],
    [',', ['(5)'], /is negative/],
    [',', ['1e999'], /too large/],
    ...['tbd', '12abc', '5 or so', '4x10', '0x10', '50%', '1-2', '2024-01-05', '1.2.3', '-', 'NaN'].map(
      (cell): [string, string[], RegExp] => [',', ['1', cell], /line 3: the capacity ".*" is not a number/],
    ),
  ])('separated by %s, %j are refused', async (delimiter, cells, message) => {
    expect(await refusal(withCapacities(delimiter, ...cells))).toMatch(message);
  });

  it('follows the decimal mark that the planner names', async () => {
    const links = withCapacities(';', '1,250');
    expect((await read(links, { decimal: 'comma' })).capacities).toEqual([1.25]);
    expect((await read(links, { decimal: 'point' })).capacities).toEqual([1250]);
    expect(await refusal(links, { unreadable: 'drop' })).toContain('ambiguous');
  });

  it('mentions a point that could group thousands in a tab-separated file', async () => {
    const links = withCapacities('\t', '1.250', '800');
    expect(await read(links)).toMatchObject({
      capacities: [1.25, 800],
      warnings: expect.stringContaining('--decimal comma'),
    });
    expect((await read(links, { decimal: 'comma' })).capacities).toEqual([1250, 800]);
  });

  it('brings demands and capacities to one unit', async () => {
    const files = {
      'nodes.csv': 'id,Demand (Gbps)\nn0,0.3\nn1,500 Mbps\n',
      'links.csv': withCapacities(',', '622 Mbps'),
    };
    expect(await read(files)).toMatchObject({ capacities: [0.622], demands: { n0: 0.3, n1: 0.5 } });
    expect(await read(files, { unit: 'Mbps' })).toMatchObject({ capacities: [622], demands: { n0: 300, n1: 500 } });
  });

  it('never takes an unreadable capacity for unlimited, zero or a default', async () => {
    const links = withCapacities(',', 'inf', 'tbd');
    const fill = { capacity: constant(7) };
    expect(await refusal(links, { fill })).toContain('line 3: the capacity "tbd"');
    expect(await inspect(links)).toMatchObject({
      links: 2,
      warnings: expect.arrayContaining([expect.stringContaining('"tbd"')]),
    });
    expect((await read(links, { fill, unreadable: 'blank' })).capacities).toEqual([null, 7]);
    expect((await read(links, { unreadable: 'drop' })).capacities).toEqual([null]);
  });
});

describe('what each table holds', () => {
  const link = 'source,target,capacity\nnorth,south,10\n';
  it.each([
    ['an origin-destination list', link, 'origin,destination,amount\nnorth,south,4\nsouth,south,9\n'],
    ['the same beside links without a header', 'north,south,10\n', 'origin,destination,amount\nnorth,south,4\n'],
    ['a list of some nodes', link, 'node,demand\nsouth,3.9\nsouth,0.1\n'],
    ['a list without a header', link, 'south,4\n'],
    ['a matrix', link, ',north,south,Total\nnorth,-,4,4\nsouth,,9,9\nTotal,0,13,13\n'],
    ['a matrix with a corner', link, 'From/To,north,south\nnorth,0,4\nsouth,0,0\n'],
  ])('takes demands from %s', async (_, links, demands) => {
    for (const files of [
      { 'a.csv': links, 'b.csv': demands },
      { 'b.csv': demands, 'a.csv': links },
    ]) {
      const { network, capacities } = await read(files);
      expect(network.nodes.map(({ id, demand }) => [id, demand ?? 0])).toEqual([
        ['north', 0],
        ['south', 4],
      ]);
      expect(capacities).toEqual([10]);
    }
  });

  it('takes a table with further columns for the nodes themselves', async () => {
    const { network } = await read({ 'a.csv': 'name,demand,region\nnorth,0,N\nsouth,4,S\nisle,1,S\n', 'b.csv': link });
    expect(network.nodes[2]).toEqual({ id: 'isle', demand: 1, attributes: { region: 'S' } });
  });

  it('finds the id by what the links refer to', async () => {
    const { network, warnings } = await read({
      'nodes.csv': 'id,town,demand\n1,north,0\n2,south,4\n',
      'links.csv': link,
    });
    expect(network.nodes[1]).toEqual({ id: 'south', demand: 4, attributes: { id: 2 } });
    expect(warnings).toContain('"town" as the id');
  });

  it('names the rivals of a guessed column, and obeys a correction', async () => {
    const links = 'From Bus,To Bus,Cont Rating,LTE Rating\n1,2,175,193\n';
    expect((await read(links)).warnings).toContain('could be "LTE Rating"');
    const { network } = await read(links, { columns: [{ table: 'links', column: 'LTE Rating', field: 'capacity' }] });
    expect(network.links[0]).toMatchObject({ capacity: 193, attributes: { 'Cont Rating': 175 } });
    expect(await refusal(links, { columns: [{ column: 'LTE', field: 'capacity' }] })).toContain(
      'No column is called "LTE"',
    );
  });

  it('asks for the columns that it cannot guess', async () => {
    expect(await refusal('Werk,Kunde,Menge\na,b,1\n')).toMatch(/nothing gives the source.*"Werk".*--column/);
    expect(await refusal({ 'a.csv': 'Werk,Kunde,Menge\na,b,1\n' })).toMatch(/No table of links.*"Werk".*--table/);
  });

  it('merges two tables about the same nodes, unless they disagree', async () => {
    const files = { 'nodes.csv': 'id,demand\nnorth,0\nsouth,4\n', 'links.csv': link };
    expect((await read({ ...files, 'costs.csv': 'site,cost\nsouth,9\n' })).network.nodes[1]).toEqual({
      id: 'south',
      demand: 4,
      cost: 9,
    });
    expect(await refusal({ ...files, 'costs.csv': 'site,cost,demand\nsouth,9,5\n' })).toContain('another demand');
  });

  it('keeps other columns, as numbers only where they plainly are', async () => {
    const { network } = await read('source,target,capacity,km,code,__proto__\na,b,1,2.5,007,x\n');
    expect(JSON.stringify(network.links[0].attributes)).toBe('{"km":2.5,"code":"007","__proto__":"x"}');
  });
});

describe('gaps and doubts', () => {
  const gappy = 'source,target,capacity,class\na,b,2,core\nb,c,5,core\nc,d,inf,core\nd,e,,core\ne,f,,edge\n';

  it('asks for a missing capacity', async () => {
    expect(await refusal(gappy)).toMatch(/line 5: 2 of 5 links have no capacity.*--default-capacity/);
  });

  it('fills by a constant, the median, or a category with a rule for the rest', async () => {
    const filled = async (...capacity) => (await read(gappy, { fill: { capacity } })).capacities.slice(3);
    const byClass = { kind: 'category', column: 'class', values: [['core', 40]] };
    expect(await filled(...constant(null))).toEqual([null, null]);
    expect(await filled({ kind: 'median' })).toEqual([3.5, 3.5]);
    expect(await filled(byClass, { kind: 'median' })).toEqual([40, 3.5]);
    await expect(filled(byClass)).rejects.toThrow('line 6');
  });

  it('fills only the demands that are absent', async () => {
    const { demands } = await read({ 'nodes.csv': 'id,demand\na,0\nb,\n' }, { fill: { demand: constant(2) } });
    expect(demands).toEqual({ a: 0, b: 2 });
  });

  it('replaces zeros only when asked', async () => {
    const zeros = withCapacities(',', '0', '0');
    const fill = { capacity: constant(3) };
    expect(await read(zeros, { fill })).toMatchObject({
      capacities: [0, 0],
      warnings: expect.stringContaining('Every capacity is zero'),
    });
    expect((await read(zeros, { fill, fillZeros: true })).capacities).toEqual([3, 3]);
  });

  it('names a link and its unknown node, then adds the node or drops the link', async () => {
    const files = {
      'nodes.csv': 'id,demand\na,1\nb,1\n',
      'links.csv': 'id,source,target,capacity\ne1,a,ghost,1\na,a,b,1\n',
    };
    expect(await refusal(files)).toMatch(/line 2: link "e1" ends at the unknown node "ghost".*--unknown-nodes/);
    expect(await inspect(files, { unknownNodes: 'add' })).toMatchObject({ nodes: 3, links: 2 });
    const dropped = await read(files, { unknownNodes: 'drop' });
    expect(dropped.network.links.map((link) => link.id)).toEqual(['a']);
    expect(dropped.warnings).toContain('1 row left out: names an unknown node (line 2)');
  });

  it('settles repeated ids as the planner says', async () => {
    const files = { 'nodes.csv': 'id,demand\na,0.1\na,0.2\n' };
    expect((await read(files, { repeatedIds: 'first' })).demands).toEqual({ a: 0.1 });
    expect((await read(files, { repeatedIds: 'merge' })).demands).toEqual({ a: 0.3 });
  });

  it('accounts for every row', async () => {
    const demands = 'Orders\n\norigin,destination,amount\na,b,1\nc,b,2\n\nb,b,3\na,ghost,4\nTotal,,10\n';
    const { tables } = await preview({ 'links.csv': gappy, 'orders.csv': demands });
    const account = (at: number) =>
      tables[at].account.map(({ count, fate, reason }) => `${count} ${fate} ${reason}`.trim());
    expect(account(0)).toEqual(['3 read', '2 problem no capacity']);
    expect(account(1)).toEqual([
      '1 read',
      '1 merged added to the demand of its destination',
      '1 left out from a place to itself',
      '1 problem names an unknown node',
      '1 left out a total',
      '1 left out above the header',
      '2 left out blank',
    ]);
  });
});
