import { counted } from '../../../shared/format';
import type { Notice } from '../../../shared/import/notice';
import { badInput, type Reader } from '../reader';
import { RawTableBuilder, type Position, type RawTable } from '../table';
import { jsonCell } from './json-cells';
import { isObject, jsonOf, looksLikeJson, type JsonObject } from './json-text';
import type { Field } from '../../../shared/import/options';
import { rankOf } from '../mapping/headers';

const isPosition = (value: unknown): value is Position =>
  Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);

const isLine = (value: unknown): value is Position[] =>
  Array.isArray(value) && value.length >= 2 && value.every(isPosition);

function addFeature(table: RawTableBuilder, feature: JsonObject, position: number): void {
  table.addRow(position);
  const properties = isObject(feature.properties) ? feature.properties : {};
  if (!('id' in properties)) table.set('id', jsonCell('id', feature.id));
  for (const name in properties) table.set(name, jsonCell(name, properties[name]) ?? undefined);
  // A null is a blank in a mapping tool's table, but our own reports write it for no limit.
  const isOwnLink = properties.kind === 'link' && 'bottleneck' in properties;
  if (isOwnLink && properties.capacity === null) table.set('capacity', null);
}

/** EPSG's first geographic systems are numbered 4000 to 4999, among a few projections. These came later. */
const GEOGRAPHIC =
  /CRS:?(84|83|27)|\b(4\d{3}|3824|3889|3906|5340|5360|6318|6365|6668|6706|7844|8232|8255|8685|9057|9470)\b/;

const inDegrees = (coordinates: unknown): boolean =>
  isPosition(coordinates)
    ? Math.abs(coordinates[0]) <= 360 && Math.abs(coordinates[1]) <= 90
    : !Array.isArray(coordinates) || coordinates.every(inDegrees);

/** GeoJSON is in degrees, but older files may declare a projection. */
function isProjected(root: JsonObject, features: unknown[]): boolean {
  if (!isObject(root.crs)) return false;
  const system = JSON.stringify(root.crs);
  if (/CRS84|4326/.test(system)) return false;
  const fitsGlobe = (feature: unknown): boolean =>
    !isObject(feature) || !isObject(feature.geometry) || inDegrees(feature.geometry.coordinates);
  return !GEOGRAPHIC.test(system) || !features.every(fitsGlobe);
}

/** A feature without geometry is still a link if it names its ends, and a node if it has an id. */
function kindOfUnplaced({ id, geometry, properties }: JsonObject): 'node' | 'link' | undefined {
  if (isObject(geometry) || !isObject(properties)) return undefined;
  const names = (field: Field): boolean =>
    Object.keys(properties).some((name) => rankOf(name, 'links', field) < Infinity);
  if (properties.kind !== 'node' && names('source') && names('target')) return 'link';
  return (properties.id ?? id ?? undefined) === undefined ? undefined : 'node';
}

export const geoJsonReader: Reader = {
  format: 'GeoJSON',
  recognises(file) {
    const root = looksLikeJson(file) ? jsonOf(file) : undefined;
    return isObject(root) && (root.type === 'FeatureCollection' || root.type === 'Feature');
  },
  read(file) {
    const root = jsonOf(file) as JsonObject;
    const features = root.type === 'Feature' ? [root] : root.features;
    if (!Array.isArray(features)) throw badInput(file.name, '"features" must be a list.');
    const projected = isProjected(root, features);
    const points = new RawTableBuilder(
      { file: file.name, part: 'points', role: 'nodes', naming: 'free' },
      { 'point[0]': projected ? 'x' : 'lon', 'point[1]': projected ? 'y' : 'lat' },
    );
    const links = new RawTableBuilder({
      file: file.name,
      part: 'lines',
      role: 'links',
      naming: 'free',
      looseIds: true,
    });
    const lines: Position[][][] = [];
    const others: number[] = [];

    features.forEach((feature: unknown, position) => {
      const where = `${file.name}, features[${position}]`;
      if (!isObject(feature)) throw badInput(where, 'expected a feature in { }.');
      const { type, coordinates } = isObject(feature.geometry) ? feature.geometry : ({} as JsonObject);
      const onlyPoint = type === 'MultiPoint' && Array.isArray(coordinates) && coordinates.length === 1;
      if (type === 'Point' || onlyPoint) {
        const point: unknown = onlyPoint ? coordinates[0] : coordinates;
        if (!isPosition(point)) throw badInput(where, 'a point needs two numbers as its coordinates.');
        addFeature(points, feature, position);
        points.set('point[0]', point[0]);
        points.set('point[1]', point[1]);
      } else if (type === 'LineString' || type === 'MultiLineString') {
        const parts = type === 'LineString' ? [coordinates] : coordinates;
        if (!Array.isArray(parts) || parts.length === 0 || !parts.every(isLine)) {
          throw badInput(where, 'a line needs at least two positions, each of two numbers.');
        }
        addFeature(links, feature, position);
        lines.push(parts);
      } else if (kindOfUnplaced(feature) === 'node') {
        addFeature(points, feature, position);
      } else if (kindOfUnplaced(feature) === 'link') {
        addFeature(links, feature, position);
        lines.push([]);
      } else {
        others.push(position);
      }
    });

    const tables: RawTable[] = [points.finish('features'), { ...links.finish('features'), lines }];
    const warnings: Notice[] = [];
    if (others.length > 0) {
      const what = counted(others.length, 'feature that is', 'features that are');
      warnings.push({
        message: `${file.name}: left out ${what} neither point nor line, first features[${others[0]}].`,
      });
    }
    return { tables: tables.filter((table) => table.rowCount > 0), warnings };
  },
};
