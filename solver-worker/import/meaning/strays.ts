/** Tables that must not be added to the rest unasked: older copies, a third tier, and lanes between other places. */
import { counted } from '../../../shared/format';
import { isMeasure, measures } from '../../../shared/import/options';
import { roleChoice, topicOf, type DraftAnswer } from '../decisions';
import { keyOf } from '../mapping/headers';
import { endsOf, idsIn, joinsPlaces, keysOf, pairsOf, possibleKeys, shareIn, unionOf, type Ids } from '../mapping/keys';
import { isMatrix, withRole, type MappedTable } from '../mapping/mapped-table';
import { placeKindIn, spacedWords } from '../mapping/planner-words';
import { quoted } from '../reader';
import { shortName, titleOf } from '../table';
import { periodIn } from '../values/period-names';
import { chosenRole, isFreeForm, namesOf, setAside, type Inference } from './inference';

const STALE = /\b(old|older|copy|backup|bak|previous|prev|original|archived?|draft|superseded|alt|kopie|copie)\b/;

const looksStale = ({ table }: MappedTable): boolean =>
  STALE.test(spacedWords(titleOf(table))) || /\(\d\)$/.test(titleOf(table));
const headersOf = ({ table }: MappedTable): Ids => new Set(table.columns.map(({ name }) => keyOf(name)));

function rowsOf(mapped: MappedTable): Ids {
  if (isMatrix(mapped)) return endsOf(mapped)[0];
  return joinsPlaces(mapped) ? pairsOf(mapped) : keysOf([mapped]);
}

function describeSameThings(a: MappedTable, b: MappedTable): boolean {
  if (a.role !== b.role || shareIn(headersOf(a), headersOf(b)) < 0.75) return false;
  const [kindA, kindB] = [a, b].map(({ table }) => placeKindIn(titleOf(table)));
  const differInPeriod = a.role !== 'links' && [a, b].every(({ table }) => periodIn(titleOf(table)));
  if (kindA !== kindB || differInPeriod) return false;
  return shareIn(rowsOf(a), rowsOf(b)) >= 0.5 || shareIn(rowsOf(b), rowsOf(a)) >= 0.5;
}

/** A copy that is named as one is left out. Other tables of the same rows, such as road and rail, are added up. */
export function settleCopies({ tables, options, decisions }: Inference): void {
  const open = withRole(tables, 'nodes', 'links', 'demands', 'matrix', ...measures).filter(
    (mapped) => isFreeForm(mapped) && mapped.table.sheet,
  );
  for (const [position, later] of open.entries()) {
    const earlier = open
      .slice(0, position)
      .find((other) => other.role !== 'ignore' && describeSameThings(other, later));
    if (!earlier) continue;
    const pair = [earlier, later];
    if (pair.every((mapped) => chosenRole(mapped, options))) continue;
    const stale = [later, earlier].find((mapped) => looksStale(mapped) && !chosenRole(mapped, options));
    // Two lists of nodes either agree, or are refused for their repeated ids. Of two matrices, building says which counts.
    if (!stale && (later.role === 'nodes' || later.role === 'matrix' || isMeasure(later.role))) continue;
    const only = (kept: MappedTable, dropped: MappedTable): DraftAnswer => ({
      label: `${quoted(shortName(kept.table))} alone`,
      choice: roleChoice('ignore', dropped.table),
      taken: dropped === stale,
    });
    decisions.ask({
      topic: topicOf('copy', later.table),
      text: 'Which of them holds?',
      evidence: `${namesOf(pair)} have the same columns, and list the same ${later.role === 'links' ? 'links' : 'places'}.`,
      answers: [
        only(earlier, later),
        only(later, earlier),
        {
          label: isMeasure(later.role) ? 'Both' : 'Both, added up',
          choice: roleChoice(later.role, earlier.table, later.table),
          taken: !stale,
        },
      ],
    });
    if (stale) setAside(stale, options);
  }
}

const anyKeyOf = (tables: readonly MappedTable[]): Ids =>
  unionOf(tables.flatMap(({ table }) => possibleKeys(table).map(idsIn)));

/** Returns the names of the places that feed the sites, so that lanes from them can be left out too. */
export function settleThirdTier({ tables, options, decisions }: Inference): Ids {
  const lists = withRole(tables, 'nodes', 'demands').filter(isFreeForm);
  const named = (...kinds: string[]): MappedTable[] =>
    lists.filter((mapped) => kinds.includes(mapped.side ?? placeKindIn(titleOf(mapped.table)) ?? ''));
  if (named('sites').length === 0 || named('customers', 'shops', 'demand').length === 0) return new Set();

  const upstream = named('upstream').filter((mapped) => !chosenRole(mapped, options));
  const modelled = anyKeyOf(lists.filter((mapped) => !upstream.includes(mapped)));
  const feeders = new Set([...anyKeyOf(upstream)].filter((id) => !modelled.has(id)));
  const links = withRole(tables, 'links').filter((mapped) => isFreeForm(mapped) && !chosenRole(mapped, options));
  const inbound = links.filter((mapped) => shareIn(endsOf(mapped)[0], feeders) === 1);
  if (upstream.length > 0) {
    const rows = upstream.reduce((count, { table }) => count + table.rowCount, 0);
    decisions.tell({
      topic: 'third-tier',
      text: 'Factories and suppliers are not modelled: the plan covers the sites and their customers, without what it costs to stock the sites.',
      evidence: `Left out ${namesOf([...upstream, ...inbound])}, with ${counted(rows, 'place')}.`,
      answers: [{ label: 'They are sites too', choice: roleChoice('sites', ...upstream.map(({ table }) => table)) }],
    });
  }
  for (const mapped of [...upstream, ...inbound]) setAside(mapped, options);

  for (const mapped of links.filter(({ role, table }) => role === 'links' && table.sheet && table.part !== undefined)) {
    if (endsOf(mapped).some((ends) => shareIn(ends, modelled) > 0)) continue;
    decisions.tell({
      topic: topicOf('stray', mapped.table),
      text: `${namesOf([mapped])} was left out.`,
      evidence: 'Its rows go from one thing to another, but none of them is a site or a customer.',
    });
    setAside(mapped, options);
  }
  return feeders;
}
