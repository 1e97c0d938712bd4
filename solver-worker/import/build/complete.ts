/** Fills the gaps by the planner's rules, and says what is still missing. */
import type { GapSummaries } from '../../../shared/import/preview';
import { counted, formatNumber } from '../../../shared/format';
import type { NetworkLink, NetworkNode } from '../../../shared/model/network';
import { keyOf } from '../mapping/headers';
import { mappedAs } from '../mapping/mapped-table';
import { asArgument } from '../../../shared/import/notice';
import type { ImportOptions } from '../../../shared/import/options';
import { quoted } from '../reader';
import { MODULE_ATTRIBUTE, whereIs } from '../table';
import { fillGaps, summariseGaps, type Gaps } from './fill';
import type { Ledger } from './ledger';
import type { CapacityGap, ReadLinks } from './links';
import type { Build } from './build';

function capacityGaps({ links, gaps, unreadable }: ReadLinks): Gaps<NetworkLink> {
  const items = gaps.map((gap) => gap.link);
  const known = (): number[] => {
    const open = new Set(items);
    return links.flatMap((link) =>
      link.capacity === null || open.has(link) || unreadable.has(link) ? [] : link.capacity,
    );
  };
  return { field: 'capacity', items, all: links, known, set: (link, value) => void (link.capacity = value) };
}

const nodeGaps = (field: 'demand' | 'cost', nodes: NetworkNode[]): Gaps<NetworkNode> => ({
  field,
  items: nodes.filter((node) => node[field] === undefined),
  all: nodes,
  known: () => nodes.flatMap((node) => node[field] ?? []),
  set: (node, value) => void (node[field] = value ?? undefined),
});

/** For a network that is already built. */
export function fillNodes(nodes: NetworkNode[], options: ImportOptions, ledger: Ledger): void {
  for (const field of ['demand', 'cost'] as const)
    fillGaps(nodeGaps(field, nodes), options.fill?.[field] ?? [], ledger);
}

function askForCapacity(missing: CapacityGap[], linkCount: number, { ledger }: Build): void {
  const [{ link, from, row }] = missing;
  const named = mappedAs(from, 'id')?.column.cells[row] === undefined ? 'the link' : `link ${quoted(link.id)}`;
  const which = `${named} from ${quoted(link.source)} to ${quoted(link.target)}`;
  const count = `${formatNumber(missing.length)} of ${counted(linkCount, 'link')}`;
  const cause =
    missing.length === 1 ? `${which} has no capacity.` : `${count} have no capacity, starting with ${which}.`;
  const likely = from.columns.find(
    ({ column, field }) => field === 'attribute' && /^(weight|speed|value|size)$/.test(keyOf(column.name)),
  );
  const column = asArgument(`${likely?.column.name ?? 'COLUMN'}=capacity`);
  const orColumn = mappedAs(from, 'capacity') ? '' : `, or name its column with --column ${column}`;
  const flag = `Give one with --default-capacity (a number, unlimited, median or COLUMN:VALUE=N,...)${orColumn}.`;
  ledger.refuse({ kind: 'missing-capacity', message: `${whereIs(from.table, row)}: ${cause}`, flag });
}

function warnOfZeros({ links, unreadable }: ReadLinks, open: CapacityGap[], { ledger, decisions }: Build): void {
  const offered = open.some(({ link }) => link.attributes?.[MODULE_ATTRIBUTE] !== undefined);
  if (open.some((gap) => gap.blank) || unreadable.size > 0) return;
  if (links.length > 0 && links.every((link) => link.capacity === 0)) {
    const modules = {
      label: 'The first module on offer',
      choice: { fill: { capacity: [{ kind: 'module' as const }] } },
    };
    decisions.ask({
      topic: 'zero-capacity',
      text: 'What can the links carry?',
      evidence: 'Every capacity is zero, so nothing can flow and every demand would need its own site.',
      answers: [
        ...(offered ? [modules] : []),
        { label: 'Any amount', choice: { fillZeros: true, fill: { capacity: [{ kind: 'constant', value: null }] } } },
        { label: 'Each carries', entry: { kind: 'capacity' }, choice: { fillZeros: true } },
        { label: 'Nothing' },
      ],
    });
  } else if (open.length > 0) {
    const flag = offered
      ? 'To use the first module on offer, add --default-capacity module.'
      : 'To replace zeros, add --fill-zeros and --default-capacity N.';
    ledger.warn(
      `${counted(open.length, 'link has', 'links have')} no capacity installed, and can carry nothing.`,
      flag,
    );
  }
}

export function completeValues(nodes: NetworkNode[], read: ReadLinks, build: Build, summarise: boolean): GapSummaries {
  const { options, ledger } = build;
  const summaries: GapSummaries = {};
  function fill<Gap extends NetworkNode | NetworkLink>(gaps: Gaps<Gap>): Gap[] {
    const isUnread =
      gaps.field === 'demand' ? ledger.lacksSomeDemand : gaps.field === 'cost' && ledger.hasFaultsIn('cost');
    const summary = summarise && !isUnread ? summariseGaps(gaps) : undefined;
    const open = fillGaps(gaps, options.fill?.[gaps.field] ?? [], ledger);
    if (summary) summaries[gaps.field] = { ...summary, filled: gaps.items.length - open.length };
    return open;
  }

  const openLinks = new Set(fill(capacityGaps(read)));
  const open = read.gaps.filter((gap) => openLinks.has(gap.link));
  const missing = open.filter((gap) => gap.blank);
  if (missing.length > 0) askForCapacity(missing, read.links.length, build);
  for (const { from, row } of missing) ledger.record(from.table, row, 'problem', 'no capacity');
  warnOfZeros(read, open, build);

  fill(nodeGaps('demand', build.hasSides ? [...build.customers] : nodes));
  fill(nodeGaps('cost', build.hasSides ? [...build.sites] : nodes));
  return summaries;
}
