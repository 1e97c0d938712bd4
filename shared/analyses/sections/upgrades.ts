import { counted, formatNumber } from '../../format';
import { listNames } from '../../scenario/describe';
import type { Subject } from '../section';
import type { SiteUpgrade, Upgrades } from '../types';
import { bySite, chartOf, ruleFor, sentences, tableOf, type Names, type SectionBody, type Wording } from './wording';

function describeWidening({ upgrades }: SiteUpgrade, names: Names, most?: number): string {
  if (upgrades === null) return 'No widening is enough';
  const widenings = listNames(
    upgrades,
    ({ link, capacity, newCapacity }) =>
      `${names.link(link)} from ${formatNumber(capacity)} to ${formatNumber(newCapacity)}`,
    most,
  );
  return widenings || 'None needed';
}

export function describeUpgrades({ sites, complete }: Upgrades, { names, placement }: Wording): SectionBody {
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
      detail: `To do without ${name}, widen ${describeWidening(entry, names, 8)}.`,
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
        `The easiest site to replace is ${names.node(easiest.site)}, which costs ${formatNumber(easiest.cost)}: widen ${describeWidening(easiest, names, 2)}.`,
      spare > 0 && `${counted(spare, 'site')} could close, taken one at a time, with no link widened.`,
      fixed > 0 && `${counted(fixed, 'site')} cannot be replaced by wider links.`,
    ).join(' '),
    caveats: sentences(
      !placement.fits && 'This placement does not fit: the upgrades make up only what closing the site would lose.',
      !complete &&
        `Partial: time ran out after ${formatNumber(sites.length)} of ${counted(placement.sources.length, 'site')}.`,
    ),
    improvable: !complete,
    charts: chartOf(
      { kind: 'bars', title: 'The sites easiest to replace', xLabel: 'Site', yLabel: 'Capacity to add' },
      replaceable,
      ({ site, addedCapacity }) => ({ x: names.node(site), y: addedCapacity ?? 0 }),
      subject,
    ),
    tables: tableOf(
      'Sites',
      sites,
      [
        { label: 'Site', cell: ({ site, required }) => `${names.node(site)}${required ? ' (required)' : ''}` },
        { label: 'Cost saved', numeric: true, cell: ({ cost }) => cost },
        { label: 'Capacity to add', numeric: true, cell: ({ addedCapacity }) => addedCapacity ?? '' },
        { label: 'Links to widen', cell: (entry) => describeWidening(entry, names) },
      ],
      subject,
      bySite,
    ),
  };
}
