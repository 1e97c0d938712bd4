import { HeadwaterError } from '../errors';
import type { LinkFields, NetworkEdit, NodeFields, ValueColumn } from './edits';
import { promoteAttribute, withLength } from './fields';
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

/** A network being corrected. Maps keep their order, so untouched nodes and links keep theirs. */
class Draft {
  readonly nodes = new Map<string, NetworkNode>();
  readonly links = new Map<string, NetworkLink>();
  /** Ids of the links that ever ended at each node. Built when the first node is deleted. */
  private incident?: Map<string, string[]>;

  private readonly heading: Network;

  constructor(network: Network) {
    this.heading = { ...network };
    for (const node of network.nodes) this.nodes.set(node.id, node);
    for (const link of network.links) this.links.set(link.id, link);
  }

  apply(edit: NetworkEdit): void {
    switch (edit.kind) {
      case 'add-node':
        if (this.nodes.has(edit.id)) refuse(`There is already a node "${edit.id}".`);
        return void this.nodes.set(edit.id, withFields({ id: edit.id }, edit.fields));
      case 'update-node':
        return void this.nodes.set(edit.id, withFields(this.node(edit.id), edit.fields));
      case 'delete-node':
        return this.deleteNode(this.node(edit.id).id);
      case 'add-link':
        if (this.links.has(edit.link.id)) refuse(`There is already a link "${edit.link.id}".`);
        return this.putLink(defined(edit.link));
      case 'update-link':
        return this.putLink(withLinkFields(this.link(edit.id), edit.fields));
      case 'delete-link':
        return void this.links.delete(this.link(edit.id).id);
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
    return { ...this.heading, nodes: Array.from(this.nodes.values()), links: Array.from(this.links.values()) };
  }

  private setHeading<Name extends 'terms' | 'units'>(name: Name, value: NonNullable<Network[Name]>): void {
    const stated = defined(value);
    if (Object.keys(stated).length > 0) this.heading[name] = stated;
    else delete this.heading[name];
  }

  private setValues({ field, ids, values }: ValueColumn): void {
    const onLinks = targetOfField(field) === 'link';
    ids.forEach((id, row) => {
      if (onLinks) this.links.set(id, withLinkValue(this.link(id), field, values[row]));
      else this.nodes.set(id, withNodeValue(this.node(id), field, values[row]));
    });
  }

  private node(id: string): NetworkNode {
    return this.nodes.get(id) ?? refuse(`There is no node "${id}".`);
  }

  private link(id: string): NetworkLink {
    return this.links.get(id) ?? refuse(`There is no link "${id}".`);
  }

  private putLink(link: NetworkLink): void {
    for (const end of [link.source, link.target]) {
      if (!this.nodes.has(end)) refuse(`Link "${link.id}" ends at "${end}", which is not a node.`);
    }
    checkAmounts(`Link "${link.id}"`, { capacity: link.capacity, unitCost: link.unitCost, length: link.length });
    this.links.set(link.id, link);
    this.noteEnds(link);
  }

  private noteEnds(link: NetworkLink): void {
    if (!this.incident) return;
    for (const end of [link.source, link.target]) {
      const ids = this.incident.get(end);
      if (ids) ids.push(link.id);
      else this.incident.set(end, [link.id]);
    }
  }

  private deleteNode(id: string): void {
    if (!this.incident) {
      this.incident = new Map();
      for (const link of this.links.values()) this.noteEnds(link);
    }
    for (const linkId of this.incident.get(id) ?? []) {
      const link = this.links.get(linkId);
      if (link?.source === id || link?.target === id) this.links.delete(linkId);
    }
    this.incident.delete(id);
    this.nodes.delete(id);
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
      ? settingValues(
          cellsOf(edit.columns).filter(({ field, id }) =>
            (targetOfField(field) === 'link' ? draft.links : draft.nodes).has(id),
          ),
        )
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
