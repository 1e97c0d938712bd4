/** Whether the tables list sites and customers apart, and which are which. */
import { isSide, type Field, type Side } from '../../../shared/import/options';
import { roleChoice, topicOf } from '../decisions';
import { keyOf } from '../mapping/headers';
import { areSerial, endsOf, joinsPlaces, keyColumnOf, keysOf, repeats, shareIn, unionOf } from '../mapping/keys';
import { columnFor, isMatrix, mappedAs, sampleOf, withRole, type MappedTable } from '../mapping/mapped-table';
import { PHRASES, placeKindIn, rankAsDemand, spacedWords, type PlaceKind } from '../mapping/planner-words';
import { quoted } from '../reader';
import { shortName, titleOf } from '../table';
import { declareMissingSide, joinsIdToItself } from './lane-ends';
import { changeRole, chosenRole, isFreeForm, namesOf, spareColumns, spareNamed, type Inference } from './inference';

const ALL_NODES = /\b(nodes?|vertices|bus(es)?|junctions?)\b/;

const SITE_FIELDS: Field[] = ['cost', 'supply', 'candidate', 'required'];

const hasDemand = (mapped: MappedTable): boolean =>
  sampleOf(columnFor(mapped, 'demand')).some((text) => /[1-9]/.test(text));

const describesSites = (mapped: MappedTable): boolean =>
  mapped.role === 'nodes' &&
  (mapped.columns.some(
    ({ field, column }) => SITE_FIELDS.includes(field) && !PHRASES.vagueFlag.test(spacedWords(column.name)),
  ) ||
    [PHRASES.fixedCost, /\bcapacity\b/].some((phrase) => spareNamed(mapped, phrase).length > 0));

const isPlaced = (mapped: MappedTable): boolean =>
  mapped.columns.some(
    ({ field, column }) =>
      field === 'lat' ||
      field === 'y' ||
      [PHRASES.town, PHRASES.postcode].some((phrase) => phrase.test(spacedWords(column.name))),
  );

/** Why a table is taken for one side. `named` is the firmer ground. */
interface Guess {
  side: Side;
  named: boolean;
  evidence: string;
}

function guessByName(mapped: MappedTable, hasNamedCustomers: boolean): Guess | undefined {
  const [title, key] = [titleOf(mapped.table), keyColumnOf(mapped)?.name ?? ''];
  const byTitle = placeKindIn(title);
  const kind: PlaceKind | undefined = byTitle ?? placeKindIn(key);
  const evidence = byTitle ? 'Its name says so.' : `Its ids are headed ${quoted(key)}.`;
  if (kind === undefined || (!byTitle && ALL_NODES.test(spacedWords(title)))) return undefined;
  if (kind === 'sites' || kind === 'upstream') {
    // In a telecom network, the "sites" are all the nodes, and have the demand.
    const isSites = mapped.role === 'nodes' && (!hasDemand(mapped) || (hasNamedCustomers && byTitle !== undefined));
    return isSites ? { side: 'sites', named: byTitle !== undefined, evidence } : undefined;
  }
  if (kind !== 'customers' && describesSites(mapped)) return undefined;
  return { side: 'customers', named: byTitle !== undefined && kind !== 'demand', evidence };
}

function guessByColumns(mapped: MappedTable): Guess | undefined {
  if (ALL_NODES.test(spacedWords(titleOf(mapped.table)))) return undefined;
  const needs = hasDemand(mapped) || spareColumns(mapped).some(({ column }) => rankAsDemand(column.name) === 0);
  if (needs === describesSites(mapped)) return undefined;
  return needs
    ? { side: 'customers', named: false, evidence: 'It gives amounts, and no cost of opening.' }
    : { side: 'sites', named: false, evidence: 'It gives costs or capacities, and no demand.' };
}

/** Beside sites and customers that are named, a further table is about one of them, about other nodes, or about neither. */
function guessFurther(
  mapped: MappedTable,
  of: (side: Side) => MappedTable[],
  inference: Inference,
): Guess | 'stray' | undefined {
  const keys = keysOf([mapped]);
  const header = keyOf(keyColumnOf(mapped)?.name ?? '');
  const about = (['sites', 'customers'] as const).filter(
    (side) =>
      shareIn(keys, keysOf(of(side))) > 0.5 &&
      (!areSerial(keys) || (header !== 'id' && of(side).some((own) => keyOf(keyColumnOf(own)?.name ?? '') === header))),
  );
  const byColumns = guessByColumns(mapped);
  if (about.length > 0 || isPlaced(mapped)) return byColumns;
  const isLinked = shareIn(keys, unionOf(inference.tables.filter(joinsPlaces).flatMap(endsOf))) > 0.5;
  const isNodes = ALL_NODES.test(spacedWords(titleOf(mapped.table))) || (isLinked && !areSerial(keys));
  return isNodes || mapped.table.part === undefined ? byColumns : 'stray';
}

/** One list of all the nodes, with a second that gives some of them a cost or a demand, is no division into sides. */
function describeOneSet(
  guesses: Map<MappedTable, Guess>,
  of: (side: Side) => MappedTable[],
  { tables }: Inference,
): boolean {
  const isNamed = (side: Side): boolean => of(side).some((mapped) => guesses.get(mapped)?.named);
  // A matrix that is not square tells the sides apart by itself.
  const links = tables.filter(
    (mapped) => joinsPlaces(mapped) && !(isMatrix(mapped) && endsOf(mapped)[0].size !== endsOf(mapped)[1].size),
  );
  if (isNamed('customers') || links.length === 0) return false;
  if (withRole(tables, 'nodes').some((mapped) => !guesses.has(mapped))) return true;
  const [sites, customers] = [keysOf(of('sites')), keysOf(of('customers'))];
  if (links.some((mapped) => joinsIdToItself(mapped, sites, customers))) return false;
  return shareIn(customers, sites) > 0.5 || (!isNamed('sites') && shareIn(sites, customers) > 0.5);
}

/** A list of demands that brings its own customers is a list of them, with their names and positions. */
function adopt(mapped: MappedTable, { side, evidence }: Guess, { tables, options, decisions }: Inference): void {
  const declared = keysOf(withRole(tables, 'nodes').filter((other) => other.side === 'customers'));
  const isOwnList =
    mapped.role === 'demands' && !chosenRole(mapped, options) && shareIn(keysOf([mapped]), declared) === 0;
  const key = keyColumnOf(mapped);
  if (isOwnList && mapped.table.sheet?.headerRow && (!repeats(key) || isPlaced(mapped))) {
    const demand = columnFor(mapped, 'demand');
    changeRole(mapped, 'nodes', options);
    for (const each of mapped.columns) {
      if (each.column === key) each.field = 'id';
      else if (each.column === demand) each.field = 'demand';
      else if (each.field === 'id') each.field = 'attribute';
    }
  }
  mapped.side = side;
  const title = titleOf(mapped.table);
  mapped.listsOrders = placeKindIn(title) === 'demand' || /\b(shipments|deliveries)\b/.test(spacedWords(title));
  const keyed = mappedAs(mapped, 'id') ?? mappedAs(mapped, 'destination');
  if (keyed) Object.assign(keyed, { side, declares: isOwnList });
  if (chosenRole(mapped, options)) return;
  const other = side === 'sites' ? 'customers' : 'sites';
  decisions.note({
    topic: topicOf('side', mapped.table),
    text: `${shortName(mapped.table)} lists ${side === 'sites' ? 'the sites that may open' : 'customers, where no site may open'}.`,
    evidence,
    answers: [
      { label: `They are ${other}`, choice: roleChoice(other, mapped.table) },
      { label: 'They are plain nodes', choice: roleChoice('nodes', mapped.table) },
    ],
  });
}

function askAboutSeveral(side: Side, lists: MappedTable[], { options, decisions }: Inference): void {
  const separate = lists.filter((mapped, at) => shareIn(keysOf([mapped]), keysOf(lists.slice(0, at))) < 0.5);
  if (separate.length < 2 || separate.every((mapped) => chosenRole(mapped, options))) return;
  const alone = separate.map((kept) => ({
    label: `${namesOf([kept])} alone`,
    choice: roleChoice('ignore', ...separate.filter((other) => other !== kept).map(({ table }) => table)),
  }));
  decisions.ask({
    topic: `several-${side}`,
    text: `Which ${side} should be planned with?`,
    evidence: `${namesOf(separate)} each list other ${side}.`,
    answers: [{ label: 'All of them' }, ...alone],
  });
}

export function settleSides(inference: Inference): void {
  const { tables, options } = inference;
  const lists = withRole(tables, 'nodes', 'demands').filter(
    (mapped) => mapped.side || (isFreeForm(mapped) && !mapped.table.ofGraph && !mappedAs(mapped, 'origin')),
  );
  const open = lists.filter(
    (mapped) => !mapped.side && chosenRole(mapped, options) !== 'nodes' && !mappedAs(mapped, 'kind'),
  );
  const guesses = new Map<MappedTable, Guess>();
  const of = (side: Side): MappedTable[] => lists.filter((mapped) => guesses.get(mapped)?.side === side);
  const hasBoth = (): boolean => of('sites').length > 0 && of('customers').length > 0;
  const unguessed = (): MappedTable[] => open.filter((mapped) => !guesses.has(mapped));
  const take = (mapped: MappedTable, guess: Guess | undefined): void => void (guess && guesses.set(mapped, guess));

  for (const mapped of lists) take(mapped, mapped.side && { side: mapped.side, named: true, evidence: '' });
  const hasNamedCustomers = lists.some(({ side, table }) => (side ?? placeKindIn(titleOf(table))) === 'customers');
  for (const mapped of open) take(mapped, guessByName(mapped, hasNamedCustomers));
  const bothNamed = hasBoth();
  const strays: MappedTable[] = [];
  for (const mapped of unguessed()) {
    const guess = bothNamed ? guessFurther(mapped, of, inference) : guessByColumns(mapped);
    if (guess !== 'stray') take(mapped, guess);
    else if (!chosenRole(mapped, options)) strays.push(mapped);
  }
  const [last, ...more] = unguessed();
  if (!hasBoth() && guesses.size > 0 && last && more.length === 0) take(last, guessLastList(last, of, inference));

  const isChosen = lists.some((mapped) => isSide(chosenRole(mapped, options)));
  const named = (side: Side): MappedTable[] => of(side).filter((mapped) => guesses.get(mapped)?.named);
  const hasSides = hasBoth()
    ? isChosen || !describeOneSet(guesses, of, inference)
    : declareMissingSide(inference, of, named) || isChosen;
  if (!hasSides) return;
  for (const mapped of strays) changeRole(mapped, 'ignore', options);
  for (const role of ['nodes', 'demands']) {
    for (const [mapped, guess] of [...guesses].filter(([each]) => each.role === role)) adopt(mapped, guess, inference);
  }
  for (const side of ['sites', 'customers'] as const) askAboutSeveral(side, withRole(of(side), 'nodes'), inference);
}

/** Of two lists, one of which is known: the other is the other side, if lanes run between them or have yet to be made. */
function guessLastList(
  mapped: MappedTable,
  of: (side: Side) => MappedTable[],
  { tables }: Inference,
): Guess | undefined {
  const side = of('sites').length > 0 ? 'customers' : 'sites';
  const [own, known] = [keysOf([mapped]), keysOf(of(side === 'sites' ? 'customers' : 'sites'))];
  const joining = tables.filter(joinsPlaces).map(endsOf);
  if (side === 'sites' && hasDemand(mapped)) return undefined;
  // A list that has all of the other's places too is one of all the nodes.
  if (shareIn(known, own) > 0.5 && !areSerial(own)) return undefined;
  if (joining.length === 0) {
    const isOwnList = isPlaced(mapped) && of(side === 'sites' ? 'customers' : 'sites').every(isPlaced);
    return isOwnList ? { side, named: false, evidence: 'It is the other list of places.' } : undefined;
  }
  const isBetween = joining.every(
    ([from, to]) =>
      (shareIn(from, known) === 1 && shareIn(to, own) === 1) || (shareIn(from, own) === 1 && shareIn(to, known) === 1),
  );
  const isGeneric = ALL_NODES.test(spacedWords(titleOf(mapped.table)));
  return isBetween && !isGeneric
    ? { side, named: true, evidence: 'Every lane joins it to the other list.' }
    : undefined;
}
