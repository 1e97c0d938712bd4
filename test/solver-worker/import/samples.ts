/** One small network in each format: Leeds, York and Hull, with York needing 4 where the format has demands. */
export const samples: Record<string, Record<string, string>> = {
  'Headwater JSON': {
    'north.json': `{ "name": "North", "directed": false,
  "nodes": [{ "id": "leeds", "lon": -1.55, "lat": 53.8 }, { "id": "york", "demand": 4, "lon": -1.08, "lat": 53.96 }, { "id": "hull" }],
  "links": [{ "source": "leeds", "target": "york", "capacity": 10 }, { "source": "york", "target": "hull", "capacity": 2.5 }] }`,
  },
  CSV: {
    'nodes.csv': 'id,demand,lon,lat\nleeds,0,-1.55,53.8\nyork,4,-1.08,53.96\n"hull",0,,\n',
    'links.csv': 'source,target,capacity\nleeds,york,10\nyork,hull,2.5\n',
  },
  'Node-link JSON': {
    'north.json': `{ "directed": false, "multigraph": false, "graph": { "demands": { "0": { "1": 3, "0": 9 }, "2": { "1": 1 } } },
  "nodes": [{ "id": 0, "name": "Leeds", "pos": [-1.55, 53.8] }, { "id": 1, "pos": [-1.08, 53.96] }, { "id": 2 }],
  "edges": [{ "source": 0, "target": 1, "capacity": 10 }, { "source": 1, "target": 2, "capacity": 2.5 }] }`,
  },
  GeoJSON: {
    'north.geojson': `{ "type": "FeatureCollection", "features": [
  { "type": "Feature", "properties": { "name": "Leeds" }, "geometry": { "type": "Point", "coordinates": [-1.55, 53.8] } },
  { "type": "Feature", "properties": { "name": "York", "demand": 4 }, "geometry": { "type": "Point", "coordinates": [-1.08, 53.96] } },
  { "type": "Feature", "properties": { "capacity": 10 }, "geometry": { "type": "LineString", "coordinates": [[-1.55, 53.8], [-1.3, 53.9], [-1.08, 53.96]] } },
  { "type": "Feature", "properties": { "capacity": 2.5 }, "geometry": { "type": "MultiLineString", "coordinates": [[[-1.08, 53.96], [-0.33, 53.74]]] } }] }`,
  },
  GraphML: {
    'north.graphml': `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d" for="node" attr.name="demand" attr.type="double"/>
  <key id="o" for="node" attr.name="Longitude" attr.type="double"/>
  <key id="a" for="node" attr.name="Latitude" attr.type="double"/>
  <key id="c" for="edge" attr.name="capacity" attr.type="double"><default>10</default></key>
  <graph edgedefault="undirected">
    <node id="leeds"><data key="o">-1.55</data><data key="a">53.8</data></node>
    <node id="york"><data key="d">4</data></node>
    <node id="hull"/>
    <edge source="leeds" target="york"/>
    <edge source="york" target="hull" directed="true"><data key="c">2.5</data></edge>
  </graph>
</graphml>`,
  },
  GML: {
    'north.gml': `Creator "a test"
graph [ # three towns
  node [ id 0 label "Leeds &amp; district" Longitude -1.55 Latitude 53.8 ]
  node [ id 1 label "York" demand 4 graphics [ fill "#fff" ] ]
  node [ id 2 ]
  edge [ source 0 target 1 capacity 10 ]
  edge [ source 1 target 2 capacity 2.5 ]
]`,
  },
  GEXF: {
    'north.gexf': `<gexf xmlns="http://gexf.net/1.3"><graph defaultedgetype="undirected">
  <attributes class="node"><attribute id="0" title="demand" type="double"/><attribute id="1" title="lon" type="double"/><attribute id="2" title="lat" type="double"/></attributes>
  <attributes class="edge"><attribute id="0" title="capacity" type="double"><default>10</default></attribute></attributes>
  <nodes><node id="leeds"><attvalues><attvalue for="1" value="-1.55"/><attvalue for="2" value="53.8"/></attvalues></node>
    <node id="york"><attvalues><attvalue for="0" value="4"/></attvalues></node><node id="hull"/></nodes>
  <edges><edge source="leeds" target="york" weight="7"/>
    <edge source="york" target="hull"><attvalues><attvalue for="0" value="2.5"/></attvalues></edge></edges>
</graph></gexf>`,
  },
  SNDlib: {
    'north.txt': `?SNDlib native format; type: network; version: 1.0
NODES (
  leeds ( -1.55 53.8 )
  york ( -1.08 53.96 )
  hull
)
LINKS (
  L1 ( leeds york ) 10.00 0.00 0.00 0.00 ( 40.00 5.00 160.00 9.00 )
  L2 ( york hull ) 2.50 0.00 0.00 0.00 ( 20.00 5.00 )
)
DEMANDS (
  D1 ( leeds york ) 1 3.00 UNLIMITED
  D2 ( leeds york ) 1 1.00 3
)
ADMISSIBLE_PATHS (
  D1 (
    P_0 ( L1 )
  )
)`,
  },
  'SNDlib XML': {
    'north.xml': `<network xmlns="http://sndlib.zib.de/network"><networkStructure>
  <nodes coordinatesType="geographical"><node id="leeds"><coordinates><x>-1.55</x><y>53.8</y></coordinates></node><node id="york"/><node id="hull"/></nodes>
  <links><link id="L1"><source>leeds</source><target>york</target><preInstalledModule><capacity>10</capacity></preInstalledModule></link>
    <link id="L2"><source>york</source><target>hull</target><preInstalledModule><capacity>2.5</capacity></preInstalledModule></link></links>
  </networkStructure><demands><demand id="D1"><source>leeds</source><target>york</target><demandValue>4</demandValue></demand></demands>
</network>`,
  },
  TNTP: {
    'north_net.tntp': `<NUMBER OF ZONES> 3\n<NUMBER OF NODES> 3\n<FIRST THRU NODE> 1\n<NUMBER OF LINKS> 2\n<END OF METADATA>
~ init_node term_node capacity length ;\n\t1\t2\t10\t6\t;\n\t2\t3\t2.5\t4\t;\n`,
    'north_trips.tntp': `<NUMBER OF ZONES> 3\n<TOTAL OD FLOW> 13\n<END OF METADATA>\nOrigin 1\n 1 : 9.0; 2 : 3.0;\nOrigin 2\nOrigin 3\n 2 : 1.0;\n`,
    'north_node.tntp': 'Node\tX\tY\t;\n1\t-1.55\t53.8\t;\n2\t-1.08\t53.96\t;\n',
  },
  REPETITA: {
    'north.graph': `NODES 3\nlabel x y\nLeeds,+UK -1.55 53.8\nYork -1.08 53.96\nHull 0.0 0.0\n
EDGES 2\nlabel src dest weight bw delay\nedge_0 0 1 99 10 1\nedge_1 1 2 99 2.5 1\n`,
    'north.demands': 'DEMANDS 2\nlabel src dest bw\ndemand_0 0 1 4\ndemand_1 1 1 9\n',
  },
  Net2Plan: {
    'north.n2p': `<network name="North" version="5">
  <node id="2" name="Leeds" xCoord="-1.55" yCoord="53.8"/><node id="3" xCoord="-1.08" yCoord="53.96"/><node id="4" xCoord="-0.33" yCoord="53.74"/>
  <layer id="9" name="IP" isDefaultLayer="false"><link id="10" originNodeId="2" destinationNodeId="4" capacity="7"/></layer>
  <layer id="1" name="WDM" isDefaultLayer="true">
    <link id="5" originNodeId="2" destinationNodeId="3" capacity="10"/><link id="6" originNodeId="3" destinationNodeId="4" capacity="2.5"/>
    <demand id="7" ingressNodeId="2" egressNodeId="3" offeredTraffic="4"/></layer>
</network>`,
  },
};
