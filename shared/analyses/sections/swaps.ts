import { counted } from '../../format';
import type { Subject } from '../section';
import type { Reasons, SiteReason, Swap } from '../types';
import { bySite, chartOf, tableOf } from './layout';
import { partialReasons } from './reasons';
import {
  alreadyShort,
  describeChange,
  explainLoss,
  lostShare,
  nodesHit,
  ofThoseTried,
  placesHit,
  sentences,
  siteName,
} from './wording';
import type { SectionBody, Wording } from './wording';

type Closable = SiteReason & { closingCost: number };
type Swappable = SiteReason & { bestSwap: Swap };

const isClosable = (reason: SiteReason): reason is Closable => typeof reason.closingCost === 'number';
const isSwappable = (reason: SiteReason): reason is Swappable => Boolean(reason.bestSwap);

function summarise(sites: readonly SiteReason[], wording: Wording): string[] {
  const { names, placement, demand } = wording;
  const needed = sites.filter((reason) => !isClosable(reason));
  const free = sites.filter(({ required }) => !required);
  const [top] = sites;
  const easiest = free.filter(isClosable).at(-1);
  const [swap] = free.filter(isSwappable).sort((a, b) => a.bestSwap.extraCost - b.bestSwap.extraCost);
  const without = (reason: SiteReason): string =>
    isClosable(reason)
      ? `closing it ${describeChange(reason.closingCost, wording)}`
      : `without it, ${demand(reason.lost)} (${lostShare(reason.lost, placement)}) goes unmet`;
  const tried = ofThoseTried(sites.length, wording);
  const found = tried || sites.some(({ standInsComplete }) => !standInsComplete) ? ' found' : '';
  const howMany =
    needed.length === placement.sources.length ? 'Every site is' : counted(needed.length, 'site is', 'sites are');
  return sentences(
    placement.sources.length === 0 && 'No site is open.',
    needed.length > 1 && `${howMany} needed to meet the demand.`,
    top && (top !== easiest || sites.length === 1) && `${names.node(top.site)} matters most${tried}: ${without(top)}.`,
    easiest && sites.length > 1 && `${names.node(easiest.site)} would be missed least${tried}: ${without(easiest)}.`,
    swap &&
      `The ${swap.bestSwap.extraCost < 0 ? 'best' : 'closest'} swap${found} is ${names.node(swap.bestSwap.site)} in place of ${names.node(swap.site)}, which ${describeChange(swap.bestSwap.extraCost, wording)}.`,
  );
}

/** Under terms, where a site may be open only because it saves more than it costs. */
export function describeSwaps(reasons: Reasons, wording: Wording): SectionBody {
  const { sites, complete } = reasons;
  const { names, placement, objective, demand } = wording;
  const noSwap = ({ standInsComplete }: SiteReason): string =>
    standInsComplete ? 'No one site' : 'None found in time';

  function subject(reason: SiteReason): Subject {
    const { site, lost, bestSwap, region } = reason;
    const name = names.node(site);
    const detail = sentences(
      isClosable(reason) && `Closing ${name} ${describeChange(reason.closingCost, wording)}.`,
      lost > 0 && `Without ${name}, ${demand(lost)} goes unmet.`,
      ...explainLoss(reason, wording),
      bestSwap && `${names.node(bestSwap.site)} in its place ${describeChange(bestSwap.extraCost, wording)}.`,
      !bestSwap && reason.standInsComplete && 'No one site can take its place.',
    ).join(' ');
    if (!bestSwap || reason.required) return { nodes: [site, ...nodesHit(reason)], links: region?.links ?? [], detail };
    const sources = placement.sources.map((other) => (other === site ? bestSwap.site : other));
    const label = `${names.node(bestSwap.site)} in place of ${name}`;
    return { nodes: [site, bestSwap.site], links: [], detail, placement: { label, sources } };
  }

  const closable = sites.filter(isClosable);
  const swappable = sites.filter(isSwappable).sort((a, b) => b.bestSwap.extraCost - a.bestSwap.extraCost);
  const frame = { kind: 'bars', xLabel: 'Site', measure: 'total', subject } as const;
  const change = objective.kind === 'money' ? 'Change in total cost' : `Change in ${objective.label.toLowerCase()}`;
  const closing = chartOf(closable, objective, {
    ...frame,
    title: 'If it closes',
    yLabel: change,
    point: ({ site, closingCost }) => ({ x: names.node(site), y: closingCost }),
  });
  const swapping = chartOf(swappable, objective, {
    ...frame,
    title: 'If it is swapped for the next best',
    yLabel: change,
    point: ({ site, bestSwap }) => ({ x: names.node(site), y: bestSwap.extraCost }),
  });

  return {
    summary: summarise(sites, wording).join(' '),
    caveats: sentences(
      sites.length > 0 && 'Each figure is for one change alone, with deliveries rerouted at least cost.',
      alreadyShort(wording),
      ...partialReasons(reasons, wording),
    ),
    improvable: !complete,
    charts: [...closing, ...swapping].filter(({ points }) => points.length > 1 && points.some(({ y }) => y !== 0)),
    tables: tableOf(sites, objective, {
      title: 'Sites',
      columns: [
        { label: 'Site', cell: (reason) => siteName(reason, names) },
        objective.kind === 'money' && { label: 'Site cost', measure: 'money', cell: ({ cost }) => cost },
        closable.length > 0 && {
          label: 'If it closes',
          measure: 'total',
          signed: true,
          cell: ({ closingCost }) => closingCost ?? 'Needed',
        },
        { label: 'Demand lost', measure: 'amount', optional: true, cell: ({ lost }) => lost },
        { label: 'Best swap', cell: (reason) => (reason.bestSwap ? names.node(reason.bestSwap.site) : noSwap(reason)) },
        swappable.length > 0 && {
          label: 'If swapped',
          measure: 'total',
          signed: true,
          cell: ({ bestSwap }) => bestSwap?.extraCost ?? '',
        },
        { label: 'Out of reach', optional: true, cell: (reason) => placesHit({ ...reason, region: null }, wording) },
      ],
      subject,
      key: bySite,
    }),
  };
}
