import { counted } from '../../shared/format';
import { labelOf, type Network, type NetworkNode } from '../../shared/model/network';

/** What the bundled font lacks, and the right-to-left scripts, whose words would come out in the wrong order. */
const UNPRINTABLE =
  /[^\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Common}\p{sc=Inherited}]/u;

export const isPrintable = (text: string): boolean => !UNPRINTABLE.test(text);

/** For PDF and PNG: a node whose label cannot be printed goes by its id, which is more use than a row of boxes. */
export function withPrintableLabels(network: Network): Network {
  const nodes = network.nodes.map((node) => (isPrintable(labelOf(node)) ? node : { ...node, label: node.id }));
  return { ...network, nodes };
}

/** For pages and maps: an unlabelled node whose id is a number goes by "#640", so as not to be read as an amount. */
export function withNumbersMarked(network: Network): Network {
  const isBare = (node: NetworkNode): boolean => labelOf(node) === node.id && /^\d+$/.test(node.id);
  return { ...network, nodes: network.nodes.map((node) => (isBare(node) ? { ...node, label: `#${node.id}` } : node)) };
}

/** What to tell the reader about the names that cannot be printed, if there are any. */
export function unprintableNote(names: readonly string[]): string | null {
  const count = new Set(names.filter((name) => !isPrintable(name))).size;
  if (count === 0) return null;
  return (
    `${counted(count, 'name uses', 'names use')} a script that PDF and PNG files cannot print properly. ` +
    'Such nodes go by their ids; other such text may show as boxes. The HTML report and the workbook have every name.'
  );
}
