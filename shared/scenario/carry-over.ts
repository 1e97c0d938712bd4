/** Importing a network again: its rules and corrections follow their links, and what cannot follow is listed. */
import { applyEdits, editsThatApply } from '../model/apply-edits';
import type { NetworkEdit, ValueColumn } from '../model/edits';
import { indexById, labelOf, type Network, type NetworkLink } from '../model/network';
import { termLabels } from '../model/terms';
import { targetOfField } from '../model/values';
import { targetsOfRules } from './apply';
import { linkName } from '../item-names';
import { describeRule, listNames } from './describe';
import { isRowNumber, matchLinks } from './match-links';
import { targetOf, type Rule } from './rule';

export interface ScenarioToCarry {
  id: number;
  name: string;
  rules: Rule[];
}

export interface CarryRequest {
  /** As it was imported, before `edits`. */
  before: Network;
  edits: NetworkEdit[];
  scenarios: ScenarioToCarry[];
  after: Network;
  keepCorrections: boolean;
}

export interface AffectedRule {
  scenario: string;
  rule: string;
  /** "No longer touches Leeds–York." */
  effect: string;
}

export interface ReimportEffects {
  affected: AffectedRule[];
  /** Cells, nodes and links changed by hand, and how many of those the new network could take. */
  corrections: { made: number; applicable: number };
}

export interface CarriedOver extends ReimportEffects {
  edits: NetworkEdit[];
  /** Only those whose rules were rewritten. */
  scenarios: { scenarioId: number; rules: Rule[] }[];
}

type Rename = (linkId: string) => string;

const GONE = ' (gone)';

function linkNamer(network: Network): (link: NetworkLink) => string {
  const index = indexById(network.nodes);
  return (link) => linkName(network, link, (id) => labelOf(network.nodes[index.get(id) ?? -1] ?? { id }));
}

/** A link that is gone keeps its name in place of an id, so that it meets no other link and is found if it returns. */
function renamer(known: Network, after: Network, newIds: Map<string, string>, drawn: Set<string>): Rename {
  const [oldIndex, oldName] = [indexById(known.links), linkNamer(known)];
  let returned: Map<string, string> | undefined;
  return (id) => {
    const matched = newIds.get(id);
    if (matched !== undefined) return matched;
    if (drawn.has(id)) return id;
    if (oldIndex.has(id)) return oldName(known.links[oldIndex.get(id)!]) + GONE;
    if (!id.endsWith(GONE)) return isRowNumber(id) ? id + GONE : id;
    if (!returned) {
      const [newName, taken] = [linkNamer(after), new Set(newIds.values())];
      returned = new Map(
        after.links.filter((link) => !taken.has(link.id)).map((link) => [newName(link) + GONE, link.id]),
      );
    }
    return returned.get(id) ?? id;
  };
}

const renamedColumn = (column: ValueColumn, rename: Rename): ValueColumn =>
  targetOfField(column.field) === 'link' ? { ...column, ids: column.ids.map(rename) } : column;

function renamedRule(rule: Rule, rename: Rename): Rule {
  const { select, change } = rule;
  if (targetOf(change) !== 'link' || change.kind === 'add-link') return rule;
  if (change.kind === 'values') {
    return { ...rule, change: { ...change, columns: change.columns.map((column) => renamedColumn(column, rename)) } };
  }
  return select.kind === 'ids' ? { ...rule, select: { ...select, ids: select.ids.map(rename) } } : rule;
}

/** A link that was drawn by hand and is now in the file is not added twice. */
function renamedEdit(edit: NetworkEdit, rename: Rename, newIds: Map<string, string>): NetworkEdit[] {
  if (edit.kind === 'add-link') return newIds.has(edit.link.id) ? [] : [edit];
  if (edit.kind === 'update-link' || edit.kind === 'delete-link') return [{ ...edit, id: rename(edit.id) }];
  if (edit.kind !== 'set-values') return [edit];
  return [{ ...edit, columns: edit.columns.map((column) => renamedColumn(column, rename)) }];
}

const isHeading = ({ kind }: NetworkEdit): boolean => kind === 'set-terms' || kind === 'set-units';

/** Terms and units that were set in the window stay, unless the file now says something else of them than it did. */
function keptHeadings({ before, after, edits }: CarryRequest): NetworkEdit[] {
  return (['terms', 'units'] as const).flatMap((name) => {
    const fileChanged = after[name] !== undefined && JSON.stringify(after[name]) !== JSON.stringify(before[name]);
    return (!fileChanged && edits.findLast(({ kind }) => kind === `set-${name}`)) || [];
  });
}

const countOf = (edits: readonly NetworkEdit[]): number =>
  edits.reduce(
    (total, edit) =>
      total + (edit.kind === 'set-values' ? edit.columns.reduce((sum, { ids }) => sum + ids.length, 0) : 1),
    0,
  );

/** What each rule touches, by name. Names are the file's, so that one corrected by hand is no change of target. */
function targetNames(network: Network, file: Network, rules: readonly Rule[]): Map<string, string>[] {
  const named = { ...network, nodes: [...network.nodes, ...file.nodes] };
  const added = rules.flatMap(({ change }) => (change.kind === 'add-link' ? change.link : []));
  const links = [...added, ...network.links];
  const [nodeIndex, linkIndex, nameOfLink] = [indexById(named.nodes), indexById(links), linkNamer(named)];
  return targetsOfRules(network, rules).map((ids, position) => {
    const { change } = rules[position];
    function nameOf(id: string): string {
      if (change.kind === 'term') return `the ${termLabels[change.term].toLowerCase()}`;
      if (targetOf(change) === 'node' || change.kind === 'add-link') return labelOf(named.nodes[nodeIndex.get(id)!]);
      return linkIndex.has(id) ? nameOfLink(links[linkIndex.get(id)!]) : id;
    }
    return new Map(ids.map((id) => [id, nameOf(id)]));
  });
}

/** The words of a link's name in any order, since a two-way link may be written either way round. */
const sameName = (a: string, b: string | undefined): boolean =>
  a === b || a.split(/[–→]/).sort().join() === b?.split(/[–→]/).sort().join();

function effectOn(
  rule: Rule,
  targets: { before: Map<string, string>; after: Map<string, string> },
  links: { rename: Rename; guessed: Set<string> },
): string {
  const onLinks = targetOf(rule.change) === 'link' && rule.change.kind !== 'add-link';
  const gained = new Map(targets.after);
  const lost: string[] = [];
  for (const [id, name] of targets.before) {
    const now = onLinks ? links.rename(id) : id;
    if (sameName(name, gained.get(now))) gained.delete(now);
    else lost.push(name);
  }
  const { select, change } = rule;
  const isForAll = select.kind === 'all' && !['values', 'add-link', 'term'].includes(change.kind);
  if (isForAll) return lost.length > 0 && targets.after.size === 0 ? 'Touches nothing now.' : '';
  const unsure = onLinks && select.kind !== 'where' ? [...targets.before].filter(([id]) => links.guessed.has(id)) : [];
  return [
    lost.length > 0 && `No longer touches ${listNames(lost, String)}.`,
    gained.size > 0 && `Now touches ${listNames([...gained.values()], String)}.`,
    unsure.length > 0 && `Check ${listNames(unsure, ([, name]) => name)}: several links join these ends.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function carryOver(request: CarryRequest): CarriedOver {
  const { before, after, scenarios, keepCorrections } = request;
  const corrected = applyEdits(before, request.edits);
  const drawn = request.edits.flatMap((edit) => (edit.kind === 'add-link' ? edit.link : []));
  // Corrections also speak of links that they went on to delete.
  const everyLink = new Map([...drawn, ...before.links].map((link) => [link.id, link]));
  const known = { ...before, nodes: [...before.nodes, ...corrected.nodes], links: [...everyLink.values()] };
  const { newIds, guessed } = matchLinks(known, after);

  const drawnIds = new Set(drawn.map(({ id }) => id));
  const renameKeeping = renamer(known, after, newIds, drawnIds);
  const made = request.edits.filter((edit) => !isHeading(edit));
  const applicable = editsThatApply(
    after,
    made.flatMap((edit) => renamedEdit(edit, renameKeeping, newIds)),
  );
  const edits = [...(keepCorrections ? applicable : []), ...keptHeadings(request)];
  const next = applyEdits(after, edits);
  const rename = keepCorrections ? renameKeeping : renamer(known, after, newIds, new Set());

  const carried: CarriedOver = {
    edits,
    scenarios: [],
    affected: [],
    corrections: { made: countOf(made), applicable: countOf(applicable) },
  };
  for (const { id: scenarioId, name, rules: oldRules } of scenarios) {
    const rules = oldRules.map((rule) => renamedRule(rule, rename));
    if (JSON.stringify(rules) !== JSON.stringify(oldRules)) carried.scenarios.push({ scenarioId, rules });
    const [was, now] = [targetNames(corrected, before, oldRules), targetNames(next, after, rules)];
    oldRules.forEach((rule, position) => {
      const effect = effectOn(rule, { before: was[position], after: now[position] }, { rename, guessed });
      if (effect) carried.affected.push({ scenario: name, rule: describeRule(rule, corrected), effect });
    });
  }
  return carried;
}
