import type { Layout } from '../../shared/map-view';

/** One byte, 1 if geographic; then x and y of each node as little-endian doubles. Project files keep this form. */
const HEADER = 1;
const PER_NODE = 16;

export function encodeLayout({ geographic, x, y }: Layout): Uint8Array {
  const view = new DataView(new ArrayBuffer(HEADER + PER_NODE * x.length));
  view.setUint8(0, +geographic);
  for (let v = 0; v < x.length; v++) {
    view.setFloat64(HEADER + PER_NODE * v, x[v], true);
    view.setFloat64(HEADER + PER_NODE * v + 8, y[v], true);
  }
  return new Uint8Array(view.buffer);
}

/** Null unless the bytes place exactly this many nodes: a project file may be damaged. */
export function decodeLayout(bytes: Uint8Array, nodeCount: number): Layout | null {
  if (bytes.length !== HEADER + PER_NODE * nodeCount) return null;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const read = (offset: number): Float64Array =>
    new Float64Array(nodeCount).map((_, v) => view.getFloat64(HEADER + PER_NODE * v + offset, true));
  const [x, y] = [read(0), read(8)];
  return x.every(Number.isFinite) && y.every(Number.isFinite) ? { geographic: bytes[0] === 1, x, y } : null;
}
