/** Distances, times, costs and capacities between places. They fill in the links that exist, or else become the links. */
import { counted } from '../../../shared/format';
import { fieldOfMeasure, measures, type Measure } from '../../../shared/import/options';
import type { NetworkLink, NetworkNode } from '../../../shared/model/network';
import { topicOf } from '../decisions';
import { limits, pastLimit } from '../limits';
import { withRole, type MappedTable } from '../mapping/mapped-table';
import { quoted } from '../reader';
import { shortName, titleOf } from '../table';
import type { Build } from './build';
import type { ReadLinks } from './links';
import type { NodeFinder } from './node-finder';
import { setAttribute } from './row-reader';
import { Measured, readMeasured } from './read-matrix';

/** A customer may be next door to one site. Further zeros, or a cost of 0, are more likely lanes that are not run. */
function askAboutZeros({ mapped, measure }: Measured, zeros: NetworkLink[], { options, decisions }: Build): void {
  const areApart = (['source', 'target'] as const).every(
    (end) => new Set(zeros.map((link) => link[end])).size === zeros.length,
  );
  if (options.matrixZeros || zeros.length === 0 || (areApart && measure !== 'costs')) return;
  const [{ source, target }] = zeros;
  decisions.ask({
    topic: topicOf('zeros', mapped.table),
    text: 'Does a 0 mean that there is no lane?',
    evidence: `${shortName(mapped.table)} has a 0 for ${counted(zeros.length, 'lane')}, starting with that from ${quoted(source)} to ${quoted(target)}.`,
    answers: [
      { label: 'There is no lane', choice: { matrixZeros: 'none' } },
      {
        label: measure === 'costs' ? 'It is a lane that costs nothing' : 'It is a lane of length 0',
        choice: { matrixZeros: 'lane' },
        taken: true,
      },
    ],
  });
}

/** `later` are the tables that go on to fill in these links. */
function makeLinks(measured: Measured, later: readonly Measured[], read: ReadLinks, build: Build): void {
  const { mapped, measure } = measured;
  const { sites, customers, hasSides, options } = build;
  const field = fieldOfMeasure[measure];
  const isLane = (site: NetworkNode, customer: NetworkNode): boolean => sites.has(site) && customers.has(customer);
  const isSquare = [...measured.rows.keys()].some((node) => measured.across.has(node));
  // Between sites and customers a 0 may be a customer next door. Among places of one kind, it is how "no link" is written.
  const zeroIsNone =
    measure === 'capacities' || (options.matrixZeros ? options.matrixZeros === 'none' : !hasSides && isSquare);
  const zeroLanes: NetworkLink[] = [];
  let zeros = 0;
  let others = 0;
  for (const [from, { row, values }] of measured.rows) {
    for (const [to, at] of measured.across) {
      const value = values[at];
      if (value === undefined) continue;
      if (value === 0 && zeroIsNone) {
        zeros++;
        continue;
      }
      const back = isSquare ? measured.between(to, from) : undefined;
      const link: NetworkLink = { id: String(read.links.length), source: from.id, target: to.id, capacity: null };
      if (hasSides) {
        const isBackwards = !isLane(from, to);
        if (isBackwards && (!isLane(to, from) || back !== undefined)) {
          others += Number(!isLane(to, from));
          continue;
        }
        if (isBackwards) Object.assign(link, { source: to.id, target: from.id });
        // Two places that are both site and customer have a lane each way.
        else if (back !== undefined && isLane(to, from)) link.directed = true;
      } else if (!options.directed && back === value && !later.some((other) => other.differsBack(from, to))) {
        if ((measured.rows.get(to)?.row ?? row) < row) continue;
      } else if (!options.directed && back !== undefined) link.directed = true;

      if (field === 'capacity') link.capacity = value === Infinity ? null : value;
      else {
        link[field] = value;
        if (options.fill?.capacity?.length) read.gaps.push({ link, from: mapped, row, blank: true });
      }
      if (value === 0) zeroLanes.push(link);
      if (read.links.push(link) > limits.links) throw pastLimit(mapped.table.file, limits.links, 'links');
    }
  }
  askAboutZeros(measured, zeroLanes, build);
  const name = shortName(mapped.table);
  const unlimited = measure === 'capacities' ? '' : ' They are unlimited, unless another table gives their capacities.';
  build.decisions.note({
    topic: topicOf('links', mapped.table),
    text: `${name} became ${counted(read.links.length, 'link')}.${unlimited}`,
    evidence: 'No table lists the links.',
  });
  if (zeros > 0 && measure !== 'capacities' && !options.matrixZeros) {
    build.decisions.tell({
      topic: topicOf('zeros', mapped.table),
      text: `${name}: a 0 between two places was read as no link.`,
      evidence: `There are ${counted(zeros, 'such cell')}.`,
    });
  }
  if (others > 0) {
    const text = `${name}: ${counted(others, 'number')} between two sites or two customers made no lane.`;
    build.decisions.note({
      topic: topicOf('others', mapped.table),
      text,
      evidence: 'Lanes run from a site to a customer.',
    });
  }
}

/** The first table says which links there are, so a number that only a later one has is lost. */
function tellOfUnlinked(first: Measured, later: Measured, { decisions }: Build): void {
  let count = 0;
  for (const [from, { values }] of later.rows) {
    for (const [to, at] of later.across) if (values[at] && first.eitherWay(from, to) === undefined) count++;
  }
  if (count === 0) return;
  decisions.tell({
    topic: topicOf('unlinked', later.mapped.table),
    text: `${shortName(later.mapped.table)}: ${counted(count, 'number')} made no link.`,
    evidence: `${shortName(first.mapped.table)} says which links there are, and has nothing for their ends.`,
  });
}

function fillLinks(measured: Measured, asAttribute: boolean, read: ReadLinks, build: Build): void {
  const { mapped, measure } = measured;
  const { nodes, decisions } = build;
  const field = fieldOfMeasure[measure];
  const attribute = titleOf(mapped.table);
  const filled = new Set<NetworkLink>();
  const zeroLanes = new Set<NetworkLink>();
  let uneven = 0;
  let lacking = 0;
  let replaced = 0;
  for (const link of read.links) {
    const [source, target] = [nodes.get(link.source)!, nodes.get(link.target)!];
    const value = measured.eitherWay(source, target);
    if (!build.hasSides && !(link.directed ?? build.options.directed) && measured.differsBack(source, target)) uneven++;
    if (value === 0 && build.hasSides && field !== 'capacity') zeroLanes.add(link);
    if (value === undefined) lacking++;
    else if (asAttribute) setAttribute((link.attributes ??= {}), attribute, value);
    else if (field === 'capacity') {
      link.capacity = value === Infinity ? null : value;
      filled.add(link);
    } else {
      if (link[field] !== undefined && link[field] !== value && (field === 'length' || link.unitCost !== link.length))
        replaced++;
      if (field === 'length' && link.unitCost === link.length && link.length !== undefined) link.unitCost = value;
      link[field] = value;
    }
  }
  if (field === 'capacity') read.gaps = read.gaps.filter(({ link }) => !filled.has(link));
  if (!asAttribute) askAboutZeros(measured, [...zeroLanes], build);
  if (!asAttribute && build.options.matrixZeros === 'none') {
    read.links = read.links.filter((link) => !zeroLanes.has(link));
    read.gaps = read.gaps.filter(({ link }) => !zeroLanes.has(link));
  }
  const name = shortName(mapped.table);
  const tell = (topic: string, text: string, evidence: string): void =>
    decisions.tell({ topic: topicOf(topic, mapped.table), text, evidence });
  if (asAttribute)
    tell('second-measure', `${name} is only kept as an attribute of the links.`, `Another table gives their ${field}.`);
  if (lacking > 0)
    tell(
      'lacking',
      `${counted(lacking, 'link has', 'links have')} no ${field} from ${name}.`,
      'It has no number for their ends.',
    );
  if (uneven > 0 && !asAttribute) {
    const text = `${counted(uneven, 'link takes', 'links take')} from ${name} only the number from source to target.`;
    tell('uneven', text, 'It has another for the way back.');
  }
  if (replaced > 0)
    tell('replaced', `${name} replaces the ${field} of ${counted(replaced, 'link')}.`, 'Their own rows give another.');
}

export function readMeasures(tables: readonly MappedTable[], read: ReadLinks, build: Build, finder: NodeFinder): void {
  // Capacities say best which links exist, and a distance is a better length than a time.
  const order: Measure[] = ['capacities', ...measures.filter((measure) => measure !== 'capacities')];
  const hasLinks = withRole(tables, 'links').length > 0;
  const all = order
    .flatMap((measure) => withRole(tables, measure).map((mapped) => ({ mapped, measure })))
    .map(({ mapped, measure }, at) => readMeasured(mapped, measure, hasLinks || at > 0, build, finder));
  const [first, ...later] = all;
  const given = new Set<string>();
  for (const measured of all) {
    const field = fieldOfMeasure[measured.measure];
    if (!hasLinks && measured === first) makeLinks(first, later, read, build);
    else fillLinks(measured, given.has(field), read, build);
    if (!hasLinks && measured !== first && first.measure !== 'capacities') tellOfUnlinked(first, measured, build);
    given.add(field);
  }
}
