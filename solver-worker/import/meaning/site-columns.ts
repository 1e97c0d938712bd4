/** What a planner's list of sites says of opening them: whether they may or must, at what cost, and to supply how much. */
import { columnChoice, topicOf } from '../decisions';
import { wordsOf } from '../mapping/headers';
import { dataIn } from '../mapping/keys';
import { columnFor, mappedAs, type MappedColumn, type MappedTable } from '../mapping/mapped-table';
import { PHRASES, spacedWords } from '../mapping/planner-words';
import { quoted } from '../reader';
import { whereIs } from '../table';
import { isUnitPrice } from '../values/stated-units';
import { yesOrNo } from '../values/yes-no';
import { assign, spareNamed, type Inference } from './inference';
import { isYesNo, amountsNamed, assignLikeliest, unassign, tellOfUnused } from './spare-columns';

/** A list of sites may say what each serves today, which is its customers' demand over again. */
export function doubtDemandOfSites(sites: MappedTable, { decisions }: Inference): void {
  const demand = mappedAs(sites, 'demand');
  if (!demand || demand.basis === 'planner' || !dataIn(sites.table, demand.column).some((text) => /[1-9]/.test(text)))
    return;
  const isOwn = demand.basis !== 'loose';
  if (!isOwn) demand.field = 'attribute';
  decisions.ask({
    topic: topicOf('site-demand', sites.table),
    text: 'Do the sites need that much themselves, besides what the customers need?',
    evidence: `${whereIs(sites.table)} lists sites, and has ${quoted(demand.column.name)}.`,
    answers: [
      { label: 'No, keep as a note', choice: columnChoice(sites.table, demand.column, 'attribute'), taken: !isOwn },
      { label: 'Yes', choice: columnChoice(sites.table, demand.column, 'demand'), taken: isOwn },
    ],
  });
}

/** That a site exists today does not say that it has to stay. */
function doubtExisting(sites: MappedTable, { decisions }: Inference): void {
  const { table } = sites;
  const { column, basis } = mappedAs(sites, 'required') ?? {};
  if (!column || basis === 'planner' || !/^existing/i.test(column.name) || !dataIn(table, column).some(yesOrNo)) return;
  decisions.ask({
    topic: topicOf('existing', table, column),
    text: 'May the plan close a site that exists today?',
    evidence: `${whereIs(table)} has ${quoted(column.name)}.`,
    answers: [
      { label: 'Any site may open or close', choice: columnChoice(table, column, 'attribute') },
      { label: 'Those sites must stay open', choice: columnChoice(table, column, 'required'), taken: true },
    ],
  });
}

export function readSiteColumns(mapped: MappedTable, isSites: boolean, inference: Inference): void {
  const yesNo = (phrase: RegExp): MappedColumn | undefined =>
    spareNamed(mapped, phrase).find((each) => isYesNo(mapped, each));
  assign(mapped, yesNo(PHRASES.candidate), 'candidate');
  if (isSites) assign(mapped, yesNo(PHRASES.required), 'required');
  if (!mapped.table.sheet && !isSites) return;
  if (isSites) doubtExisting(mapped, inference);
  unassign(mapped, 'cost', ({ column }) => isUnitPrice(column));

  // Of "max weight" and "max volume", the one that counts is the one that the demand is in.
  const demandWords = inference.tables
    .flatMap((each) => wordsOf(columnFor(each, 'demand')?.name ?? ''))
    .filter((word) => word.length > 3);
  const inDemandsUnit = (columns: MappedColumn[]): MappedColumn[] => {
    const alike = columns.filter(({ column }) => wordsOf(column.name).some((word) => demandWords.includes(word)));
    return alike.length > 0 ? alike : columns;
  };
  const handling = inDemandsUnit(amountsNamed(mapped, isSites ? PHRASES.handling : /\bhandling\b/, isSites));
  assignLikeliest(mapped, handling, 'handling', 'the cost of handling a unit', inference);
  const isPerUnit = ({ column }: MappedColumn): boolean =>
    PHRASES.handling.test(spacedWords(column.name)) || isUnitPrice(column);
  const loose = mappedAs(mapped, 'cost');
  const isOutranked = loose?.basis === 'loose' && !PHRASES.fixedCost.test(spacedWords(loose.column.name));
  if (isOutranked && amountsNamed(mapped, PHRASES.fixedCost, isSites).some((each) => !isPerUnit(each))) {
    Object.assign(loose, { field: 'attribute', basis: 'name' });
  }
  for (const phrase of isSites ? [PHRASES.fixedCost, PHRASES.anyCost] : [PHRASES.fixedCost]) {
    const costs = amountsNamed(mapped, phrase, isSites).filter((each) => !isPerUnit(each));
    assignLikeliest(mapped, costs, 'cost', 'the cost of opening a site', inference);
  }
  if (!mappedAs(mapped, 'cost')) {
    const rates = amountsNamed(mapped, /\b(costs?|rent|lease)\b/, true).filter(({ column }) => isUnitPrice(column));
    tellOfUnused(mapped, rates, 'cost', 'It is a price for each unit, and not the cost of a whole site.', inference);
  }
  if (!isSites) return;
  const limits = amountsNamed(mapped, PHRASES.supply, true).filter(({ column }) => !column.name.includes('%'));
  assignLikeliest(mapped, inDemandsUnit(limits), 'supply', 'the most that a site can supply', inference);
}
