import { HeadwaterError } from '../errors';
import type { LinkFields, NetworkEdit, NodeFields, ValueColumn } from './edits';
import { promoteAttribute, withLength } from './fields';
import { ItemList } from './item-list';
import type { Network, NetworkLink, NetworkNode } from './network';
import { contradictionIn } from './terms';
import { cellsOf, settingValues, targetOfField, withLinkValue, withNodeValue } from './values';

function refuse(message: string): never {
  throw new HeadwaterError('bad-input', message);
}

/** A field that is present but undefined must not erase the value under it. */
const defined = <Fields extends object>(fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;

function checkAmounts(owner: string, amounts: Record<string, number | null | undefined>): void {
  for (const [name, amount] of Object.entries(amounts)) {
    if (typeof amount === 'number' && !(amount >= 0 && amount < Infinity)) {
      refuse(`${owner}: ${name} must be a number that is 0 or more, not ${amount}.`);
    }
  }
}

/** Attributes are merged. Between `required` and `candidate: false`, the later edit wins. */
function withFields(node: NetworkNode, fields: NodeFields): NetworkNode {
  const { supply, attributes, ...plain } = defined(fields);
  checkAmounts(`Node "${node.id}"`, { demand: plain.demand, cost: plain.cost, supply, handling: plain.handling });
  if (plain.required && plain.candidate === false) refuse(`Node "${node.id}" cannot be both required and forbidden.`);
  const next: NetworkNode = { ...node, ...plain };
  if (plain.required) delete next.candidate;
  if (plain.candidate === false) delete next.required;
  if (plain.label === '') delete next.label;
  if (supply === null) delete next.supply;
  else if (supply !== undefined) next.supply = supply;
  if (attributes) {
    next.attributes = { ...node.attributes, ...attributes };
    // A word typed over a number, in a project from when handling was an attribute, replaces that number.
    if (Object.hasOwn(attributes, 'handling') && plain.handling === undefined) delete next.handling;
    promoteAttribute(next, 'handling');
  }
  return next;
}

function withLinkFields(link: NetworkLink, fields: LinkFields): NetworkLink {
  return { ...(fields.length === undefined ? link : withLength(link, fields.length)), ...defined(fields) };
}

/**
 * A network being corrected. Untouched nodes and links keep their order. A deleted node's links are not looked for:
 * a link counts as gone if one of its ends was deleted after the link was last put there.
 */
class Draft {
  private readonly nodes: ItemList<NetworkNode>;
  private readonly links: ItemList<NetworkLink>;
  private readonly heading: Network;
  private deletions = 0;
  /** By node id: the count of deletions, its own included. */
  private readonly deletedAt = new Map<string, number>();
  /** By link id: the count of deletions when it was last put. */
  private readonly putAt = new Map<string, number>();

  constructor(network: Network) {
    this.heading = { ...network };
    this.nodes = new ItemList(network.nodes);
    this.links = new ItemList(network.links);
  }

  has(target: 'node' | 'link', id: string): boolean {
    if (target === 'node') return this.nodes.find(id) >= 0;
    const link = this.links.slots[this.links.find(id)];
    return link !== undefined && !this.hasLostAnEnd(link);
  }

  apply(edit: NetworkEdit): void {
    switch (edit.kind) {
      case 'add-node':
        if (this.has('node', edit.id)) refuse(`There is already a node "${edit.id}".`);
        return this.nodes.append(withFields({ id: edit.id }, edit.fields));
      case 'update-node':
        return this.changeNode(edit.id, (node) => withFields(node, edit.fields));
      case 'delete-node':
        this.changeNode(edit.id, () => undefined);
        return void this.deletedAt.set(edit.id, ++this.deletions);
      case 'add-link':
        return this.addLink(defined(edit.link));
      case 'update-link':
        return this.changeLink(edit.id, (link) => this.admitted(withLinkFields(link, edit.fields)));
      case 'delete-link':
        return this.changeLink(edit.id, () => undefined);
      case 'set-values':
        return edit.columns.forEach((column) => this.setValues(column));
      case 'set-terms': {
        const contradiction = contradictionIn(edit.terms);
        return contradiction ? refuse(contradiction) : this.setHeading('terms', edit.terms);
      }
      case 'set-units':
        return this.setHeading('units', edit.units);
    }
  }

  finished(): Network {
    const links = this.links.remaining();
    const kept = this.deletions > 0 ? links.filter((link) => !this.hasLostAnEnd(link)) : links;
    return { ...this.heading, nodes: this.nodes.remaining(), links: kept };
  }

  private setHeading<Name extends 'terms' | 'units'>(name: Name, value: NonNullable<Network[Name]>): void {
    const stated = defined(value);
    if (Object.keys(stated).length > 0) this.heading[name] = stated;
    else delete this.heading[name];
  }

  private setValues({ field, ids, values }: ValueColumn): void {
    const onLinks = targetOfField(field) === 'link';
    ids.forEach((id, row) => {
      if (onLinks) this.changeLink(id, (link) => withLinkValue(link, field, values[row]));
      else this.changeNode(id, (node) => withNodeValue(node, field, values[row]));
    });
  }

  private changeNode(id: string, change: (node: NetworkNode) => NetworkNode | undefined): void {
    const position = this.nodes.find(id);
    this.nodes.set(position, change(this.nodes.slots[position] ?? refuse(`There is no node "${id}".`)));
  }

  private changeLink(id: string, change: (link: NetworkLink) => NetworkLink | undefined): void {
    if (!this.has('link', id)) refuse(`There is no link "${id}".`);
    const position = this.links.find(id);
    this.links.set(position, change(this.links.slots[position]!));
  }

  private addLink(link: NetworkLink): void {
    if (this.has('link', link.id)) refuse(`There is already a link "${link.id}".`);
    const stranded = this.links.find(link.id);
    if (stranded >= 0) this.links.set(stranded, undefined);
    this.links.append(this.admitted(link));
  }

  /** Checks a link that is about to be put in the list. */
  private admitted(link: NetworkLink): NetworkLink {
    for (const end of [link.source, link.target]) {
      if (!this.has('node', end)) refuse(`Link "${link.id}" ends at "${end}", which is not a node.`);
    }
    checkAmounts(`Link "${link.id}"`, { capacity: link.capacity, unitCost: link.unitCost, length: link.length });
    this.putAt.set(link.id, this.deletions);
    return link;
  }

  private hasLostAnEnd({ id, source, target }: NetworkLink): boolean {
    const lostAt = Math.max(this.deletedAt.get(source) ?? 0, this.deletedAt.get(target) ?? 0);
    return lostAt > 0 && lostAt > (this.putAt.get(id) ?? 0);
  }
}

/** The corrected network, sharing whatever did not change, or a `bad-input` error. O(nodes + links + edits). */
export function applyEdits(network: Network, edits: readonly NetworkEdit[]): Network {
  if (edits.length === 0) return network;
  const draft = new Draft(network);
  for (const edit of edits) draft.apply(edit);
  return draft.finished();
}

/** Of corrections made to another version of a network, those that this one can take. */
export function editsThatApply(network: Network, edits: readonly NetworkEdit[]): NetworkEdit[] {
  const draft = new Draft(network);
  const onItemsThatExist = (edit: NetworkEdit): NetworkEdit[] =>
    edit.kind === 'set-values'
      ? settingValues(cellsOf(edit.columns).filter(({ field, id }) => draft.has(targetOfField(field), id)))
      : [edit];
  const applies = (edit: NetworkEdit): boolean => {
    try {
      draft.apply(edit);
      return true;
    } catch (error) {
      if (error instanceof HeadwaterError) return false;
      throw error;
    }
  };
  return edits.flatMap((edit) => onItemsThatExist(edit).filter(applies));
}
