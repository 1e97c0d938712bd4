import type { NetworkNode } from '../../../shared/model/network';
import { limits, pastLimit } from '../limits';
import type { MappedColumn } from '../mapping/mapped-table';
import { quoted } from '../reader';
import type { Build } from './build';
import type { RowReader } from './row-reader';

/** An id without what spreadsheets and typists add or lose: case, spaces, leading zeros and a closing ".0". */
const folded = (id: string): string =>
  /^[1-9]\d*$/.test(id)
    ? id
    : id
        .toLowerCase()
        .replace(/\s+/g, '')
        .replace(/^0+(?=\d)/, '')
        .replace(/(?<=^\d+)\.0+$/, '');

/** Finds the nodes that rows name, and applies the planner's choices about those that do not exist or look alike. */
export class NodeFinder {
  private byFoldedId: Map<string, NetworkNode> | undefined;

  /** `makesNodes`: no table lists the nodes, so the ends of the links are all that there is. */
  constructor(
    private readonly build: Build,
    readonly makesNodes: boolean,
  ) {}

  known(id: string): NetworkNode | undefined {
    const { nodes, options } = this.build;
    return nodes.get(id) ?? (options.similarIds === 'same' ? this.lookAlike(id) : undefined);
  }

  add(node: NetworkNode, file: string): NetworkNode {
    if (this.build.nodes.set(node.id, node).size > limits.nodes) throw pastLimit(file, limits.nodes, 'nodes');
    if (this.byFoldedId && !this.byFoldedId.has(folded(node.id))) this.byFoldedId.set(folded(node.id), node);
    return node;
  }

  /** `column` is where the id stands. `subject` is called only for a message: 'link "e1" ends at'. */
  find(
    reader: RowReader,
    id: string,
    column: MappedColumn | undefined,
    subject: () => string,
  ): NetworkNode | undefined {
    const { build } = this;
    const node = this.known(id) ?? this.settleUnknown(reader, id, column, subject);
    if (node && column?.side && column.declares) build[column.side].add(node);
    return node;
  }

  /** Where several tables or the links themselves make the nodes, a slip of the keyboard makes a new one. */
  askAboutLookAlikes(nodes: Iterable<NetworkNode>): void {
    if (this.build.options.similarIds) return;
    for (const node of nodes) {
      const other = this.lookAlike(node.id);
      if (other && other !== node) return this.ask(other.id, node.id, ', but were read as two nodes');
    }
  }

  private settleUnknown(
    reader: RowReader,
    id: string,
    column: MappedColumn | undefined,
    subject: () => string,
  ): NetworkNode | undefined {
    const { options, absent } = this.build;
    const { file } = reader.table;
    const reason = absent.get(id);
    if (reason) return void reader.settle('left out', `names a place that is ${reason}`);
    const isEnd = column?.field !== 'destination' && reader.role !== 'matrix';
    if (column?.declares || (this.makesNodes && isEnd)) {
      return this.add({ id: options.similarIds === 'same' ? id.replace(/(?<=^\d+)\.0+$/, '') : id }, file);
    }
    if (options.unknownNodes === 'drop') return void reader.settle('left out', 'names an unknown node');
    if (options.unknownNodes === 'add') {
      reader.settle('read', 'names an unknown node, which was added');
      return this.add({ id }, file);
    }
    const similar = options.similarIds ? undefined : this.lookAlike(id);
    if (similar) this.ask(similar.id, id, '');
    const hint = similar ? ` Is it ${quoted(similar.id)}?` : '';
    const ifSo = similar ? 'If so, add --similar-ids same. ' : '';
    const flag = `${ifSo}Add such nodes with --unknown-nodes add, or leave the rows out with --unknown-nodes drop.`;
    reader.report({ kind: 'unknown-node', cause: `${subject()} the unknown node ${quoted(id)}.${hint}`, flag });
    return undefined;
  }

  private lookAlike(id: string): NetworkNode | undefined {
    this.byFoldedId ??= new Map([...this.build.nodes.values()].reverse().map((node) => [folded(node.id), node]));
    return this.byFoldedId.get(folded(id));
  }

  private ask(id: string, other: string, consequence: string): void {
    this.build.decisions.ask({
      topic: 'similar-ids',
      text: 'Are ids that look alike one node?',
      evidence: `${quoted(id)} and ${quoted(other)} look alike${consequence}.`,
      answers: [
        { label: 'One node', choice: { similarIds: 'same' } },
        { label: 'Different nodes', choice: { similarIds: 'different' }, taken: true },
      ],
    });
  }
}
