import { counted } from '../../shared/format';
import { labelOf, type Network, type NetworkNode } from '../../shared/model/network';
import type { Typefaces } from './fonts/typefaces';

/** For PDF and PNG: a node whose label cannot be printed goes by its id, which is more use than a row of boxes. */
export function withPrintableLabels(network: Network, typefaces: Typefaces): Network {
  const nodes = network.nodes.map((node) => (typefaces.canPrint(labelOf(node)) ? node : { ...node, label: node.id }));
  return { ...network, nodes };
}

/** For pages and maps: an unlabelled node whose id is a number goes by "#640", so as not to be read as an amount. */
export function withNumbersMarked(network: Network): Network {
  const isBare = (node: NetworkNode): boolean => labelOf(node) === node.id && /^\d+$/.test(node.id);
  return { ...network, nodes: network.nodes.map((node) => (isBare(node) ? { ...node, label: `#${node.id}` } : node)) };
}

/** What to tell the reader about the names that cannot be printed, if there are any. */
export function unprintableNote(names: readonly string[], typefaces: Typefaces): string | null {
  const count = new Set(names.filter((name) => !typefaces.canPrint(name))).size;
  if (count === 0) return null;
  return (
    `${counted(count, 'name uses', 'names use')} a script that no font on this computer has. ` +
    'Such nodes go by their ids, and other such text shows as boxes. Install a font for it, such as one of the Noto ' +
    'fonts, or export the web page or the workbook, which keep every name.'
  );
}
