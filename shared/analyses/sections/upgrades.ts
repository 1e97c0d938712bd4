import { counted, formatNumber } from '../../format';
import type { Subject } from '../section';
import type { LinkUpgrade, SiteUpgrade, Upgrades } from '../types';
import { bySite, chartOf, tableOf } from './layout';
import { ofThoseTried, ruleFor, sentences, siteName, type SectionBody, type Wording } from './wording';

function describeWidening({ upgrades }: SiteUpgrade, { names, list, network }: Wording, most?: number): string {
  if (upgrades === null) return 'No widening is enough';
  const unit = network.units?.amount ? ` ${network.units.amount}` : '';
  const describeOne = ({ link, capacity, newCapacity }: LinkUpgrade): string =>
    `${names.link(link)} from ${formatNumber(capacity)} to ${formatNumber(newCapacity)}${unit}`;
  return list(upgrades, describeOne, { noun: 'link', most }) || 'None needed';
}

export function describeUpgrades({ sites, complete }: Upgrades, wording: Wording): SectionBody {
  const { names, placement, objective, money } = wording;
  const replaceable = sites.filter(({ addedCapacity }) => addedCapacity);
  const easiest = replaceable.find(({ required }) => !required) ?? replaceable.at(0);
  const spare = sites.filter(({ addedCapacity }) => addedCapacity === 0).length;
  const fixed = sites.filter(({ upgrades }) => upgrades === null).length;

  function subject(entry: SiteUpgrade): Subject {
    const { site, upgrades } = entry;
    const name = names.node(site);
    if (!upgrades?.length) {
      const detail = upgrades ? `${name} can close as things are.` : `No wider link can replace ${name}.`;
      return { nodes: [site], links: [], detail };
    }
    return {
      nodes: [site],
      links: upgrades.map(({ link }) => link),
      detail: `To do without ${name}, widen ${describeWidening(entry, wording, 8)}.`,
      scenario: {
        name: `Wider links in place of ${name}`,
        rules: [
          ...upgrades.map(({ link, newCapacity }) =>
            ruleFor([link], { kind: 'set', field: 'capacity', value: newCapacity }),
          ),
          ruleFor([site], { kind: 'forbid' }),
        ],
      },
    };
  }

  return {
    summary: sentences(
      placement.sources.length === 0 && 'No site is open.',
      easiest &&
        `The easiest site to replace${ofThoseTried(sites.length, wording)} is ${names.node(easiest.site)}${objective.kind === 'money' ? `, which costs ${money(easiest.cost)}` : ''}: widen ${describeWidening(easiest, wording, 2)}.`,
      spare > 0 && `${counted(spare, 'site')} could close, taken one at a time, with no link widened.`,
      fixed > 0 && `${counted(fixed, 'site')} cannot be replaced by wider links.`,
    ).join(' '),
    caveats: sentences(
      !placement.fits &&
        placement.unmetDemand > 0 &&
        'This placement does not fit: the upgrades make up only what closing the site would lose.',
      !complete &&
        `Partial: time ran out after ${formatNumber(sites.length)} of ${counted(placement.sources.length, 'site')}.`,
    ),
    improvable: !complete,
    charts: chartOf(replaceable, objective, {
      kind: 'bars',
      title: 'The sites easiest to replace',
      xLabel: 'Site',
      yLabel: 'Capacity to add',
      measure: 'amount',
      point: ({ site, addedCapacity }) => ({ x: names.node(site), y: addedCapacity ?? 0 }),
      subject,
    }),
    tables: tableOf(sites, objective, {
      title: 'Sites',
      columns: [
        { label: 'Site', cell: (entry) => siteName(entry, names) },
        objective.kind === 'money' && { label: 'Cost saved', measure: 'money', cell: ({ cost }) => cost },
        { label: 'Capacity to add', measure: 'amount', cell: ({ addedCapacity }) => addedCapacity ?? '' },
        { label: 'Links to widen', cell: (entry) => describeWidening(entry, wording) },
      ],
      subject,
      key: bySite,
    }),
  };
}
