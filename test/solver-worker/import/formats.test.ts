import { describe, expect, it } from 'vitest';
import { isOneWay } from '../../../shared/model/network';
import { constant, inspect, preview, read, refusal } from './reading';
import { samples } from './samples';

const edited = (format: string, from: string | RegExp, to: string) =>
  Object.fromEntries(Object.entries(samples[format]).map(([name, text]) => [name, text.replace(from, to)]));

describe.each(Object.entries(samples))('%s', (format, files) => {
  it('gives the same small network, recognised by content alone', async () => {
    const unnamed = Object.fromEntries(Object.values(files).map((text, at) => [`file${at}`, text]));
    const { network, capacities } = await read(unnamed);
    expect(network.nodes.map((node) => node.demand ?? 0)).toEqual([0, 4, 0]);
    expect(network.nodes[0]).toMatchObject({ lon: -1.55, lat: 53.8 });
    expect(capacities).toEqual([10, 2.5]);
    const [leeds, york, hull] = network.nodes.map((node) => node.id);
    expect(network.links.map((link) => [link.source, link.target])).toEqual([
      [leeds, york],
      [york, hull],
    ]);
    expect(network.directed).toBe(['TNTP', 'REPETITA', 'Net2Plan'].includes(format));
    expect((await preview(unnamed)).files[0].format).toBe(format);
  });

  it('reads the same in UTF-16 with Windows line ends', async () => {
    const saved = Object.entries(files).map(([name, text]) => [
      name,
      Buffer.from(`\ufeff${text.replace(/\n/g, '\r\n')}`, 'utf16le'),
    ]);
    expect((await read(Object.fromEntries(saved))).network).toEqual((await read(files)).network);
  });
});

describe('graph files', () => {
  it('keeps parallel GML edges without a multigraph flag', async () => {
    const gml =
      'graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 capacity 3 ] edge [ source 1 target 2 capacity 5 ] ]';
    expect((await read({ 'a.gml': gml })).capacities).toEqual([3, 5]);
  });

  it('lets one GraphML edge be one-way', async () => {
    const { network } = await read(samples.GraphML);
    expect(network.links.map((link) => isOneWay(network, link))).toEqual([false, true]);
  });

  it('renames the repeated edge ids that NetworkX writes for a multigraph', async () => {
    const { network } = await read(edited('GraphML', /<edge /g, '<edge id="0" '));
    expect(network.links.map((link) => link.id)).toEqual(['0', '0-2']);
  });

  it('reads names and positions from a yEd drawing, and no group box as a node', async () => {
    const yed = `<graphml xmlns:y="y"><key id="g" for="node" yfiles.type="nodegraphics"/><graph edgedefault="directed">
      <node id="box" yfiles.foldertype="group"><graph edgedefault="directed"><node id="box::a"><data key="g"><y:ShapeNode>
      <y:Geometry x="10" y="20" width="30" height="10"/><y:NodeLabel>Alpha<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node></graph></node>
      </graph></graphml>`;
    expect((await read({ 'a.graphml': yed })).network.nodes).toEqual([{ id: 'box::a', label: 'Alpha', x: 25, y: -25 }]);
  });

  it('never takes a weight for a capacity, but names the flag that would', async () => {
    const gephi = 'Source,Target,Type,Weight\na,b,Directed,3\nb,c,Undirected,5\n';
    expect(await refusal(gephi)).toContain('--column Weight=capacity');
    const { network, capacities } = await read(gephi, { columns: [{ column: 'weight', field: 'capacity' }] });
    expect(capacities).toEqual([3, 5]);
    expect(network.links.map((link) => link.directed)).toEqual([true, false]);
  });

  it('reads the Infinity that Python writes', async () => {
    expect((await read(edited('Node-link JSON', '2.5', 'Infinity'))).capacities).toEqual([10, null]);
  });

  it('refuses two whole networks at once', async () => {
    expect(await refusal({ ...samples.GML, ...samples.GEXF })).toMatch(/north.gexf.*north.gml.*one at a time/);
  });
});

describe('GeoJSON lines that name no nodes', () => {
  const lines = (...paths: number[][][]) => ({
    'a.geojson': JSON.stringify({
      type: 'FeatureCollection',
      features: paths.map((coordinates) => ({
        properties: { capacity: 5 },
        geometry: { type: 'LineString', coordinates },
      })),
    }),
  });
  const ends = async (files) =>
    (await read(files)).network.links.map((link) => `${link.source} ${link.target} ${link.capacity}`);

  it('are cut where another ends in mid-line', async () => {
    expect(
      await ends(
        lines(
          [
            [0, 0],
            [1, 0],
            [2, 0],
            [3, 0],
          ],
          [
            [2, 0],
            [2, 5],
          ],
        ),
      ),
    ).toEqual(['0,0 2,0 5', '2,0 3,0 5', '2,0 2,5 5']);
  });

  it('are joined across longitude 180', async () => {
    expect(
      await ends(
        lines(
          [
            [170, 5],
            [180, 5],
          ],
          [
            [-180, 5],
            [-170, 5],
          ],
        ),
      ),
    ).toContain('180,5 -180,5 null');
  });
});

describe('planning formats', () => {
  it('keeps TNTP links that leave a zone, with capacity 0 and a warning', async () => {
    const { capacities, warnings } = await read(edited('TNTP', 'NODE> 1', 'NODE> 2'), {
      fill: { capacity: constant(7) },
    });
    expect(capacities).toEqual([0, 2.5]);
    expect(warnings).toContain('1 link leaves a zone');
  });

  it('notices a TNTP or REPETITA file that was cut short', async () => {
    expect((await read(edited('TNTP', '\t2\t3\t2.5\t4\t;\n', ''))).warnings).toContain('declares 2 links but lists 1');
    expect(await refusal(edited('REPETITA', 'York -1.08 53.96\n', ''))).toContain(
      'line 1: 3 rows are declared, but 2 follow',
    );
  });

  it('uses an SNDlib module only when asked, and warns of zeros until then', async () => {
    const unbuilt = edited('SNDlib', /\) (10.00|2.50)/g, ') 0.00');
    const asWritten = await read(unbuilt);
    expect(asWritten.capacities).toEqual([0, 0]);
    expect(asWritten.warnings).toMatch(/Every capacity is zero.*--default-capacity module/);
    expect((await read(unbuilt, { fill: { capacity: [{ kind: 'module' }] } })).capacities).toEqual([40, 20]);
  });

  it('reads one Net2Plan layer', async () => {
    expect((await read(samples.Net2Plan, { layer: 'ip' })).capacities).toEqual([7]);
    expect(await refusal(samples.Net2Plan, { layer: 'OTN' })).toContain('only "IP", "WDM"');
  });

  it('multiplies a GMNS capacity by its lanes, and finds the node of a zone', async () => {
    const gmns = {
      'node.csv': 'node_id,x_coord,y_coord,zone_id\n1,-71.1,42.3,2\n2,-71.2,42.4,1\n',
      'link.csv': 'link_id,from_node_id,to_node_id,directed,capacity,lanes\nk,1,2,,900,2\nl,2,1,0,900,1\n',
      'demand.csv': 'o_zone_id,d_zone_id,volume\n1,2,30\n',
    };
    const { network, capacities, demands } = await read(gmns);
    expect(capacities).toEqual([1800, 900]);
    expect(network.links.map((link) => isOneWay(network, link))).toEqual([true, false]);
    expect(demands).toEqual({ 1: 30, 2: undefined });
    expect((await inspect({ ...gmns, 'link.csv': gmns['link.csv'].replace('900,2', '900,') })).warnings[0]).toContain(
      'no capacity',
    );
  });
});
