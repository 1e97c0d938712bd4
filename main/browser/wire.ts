import type { HostEvent } from '../../shared/bridge';
import type { Reply } from '../../shared/errors';

export type PageMessage = { id: number } & ({ call: string; input: unknown } | { pickTarget: string });
export type HostMessage = { id: number; reply: Reply<unknown> } | { event: HostEvent };

// A message is the length of its JSON, the JSON, and the raw bytes of its typed arrays. What JSON cannot hold is
// written as an object with this key; an object that happens to have the key is wrapped, so none can be mistaken.
const TAG = '\u0001';

const arrayTypes = {
  Uint8Array,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
};

type Tagged =
  | { [TAG]: 'array'; type: keyof typeof arrayTypes; start: number; end: number }
  | { [TAG]: 'number'; text: string }
  | { [TAG]: 'object' | 'map'; entries: [string, unknown][] }
  | { [TAG]: 'set'; items: unknown[] };

const hasTag = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && Object.hasOwn(value, TAG);

export function encodeMessage(message: unknown): Uint8Array<ArrayBuffer> {
  const arrays: Uint8Array[] = [];
  let size = 0;

  function tag(value: unknown): Tagged | undefined {
    if (typeof value === 'number') return Number.isFinite(value) ? undefined : { [TAG]: 'number', text: String(value) };
    if (typeof value !== 'object') return undefined;
    if (value instanceof Map) return { [TAG]: 'map', entries: [...value] };
    if (value instanceof Set) return { [TAG]: 'set', items: [...value] };
    if (!ArrayBuffer.isView(value))
      return hasTag(value) ? { [TAG]: 'object', entries: Object.entries(value) } : undefined;
    const type = (value as Uint8Array)[Symbol.toStringTag];
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    size += value.byteLength;
    return { [TAG]: 'array', type, start: size - value.byteLength, end: size };
  }

  const text = new TextEncoder().encode(JSON.stringify(message, (_, value: unknown) => tag(value) ?? value));
  const bytes = new Uint8Array(4 + text.length + size);
  new DataView(bytes.buffer).setUint32(0, text.length);
  let offset = 4;
  for (const part of [text, ...arrays]) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

export function decodeMessage(bytes: Uint8Array): unknown {
  const textEnd = 4 + new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength).getUint32(0);

  function untag(value: Tagged): unknown {
    switch (value[TAG]) {
      case 'array': {
        const own = new Uint8Array(bytes.subarray(textEnd + value.start, textEnd + value.end));
        if (!Object.hasOwn(arrayTypes, value.type)) throw new TypeError('Not a typed array.');
        return new arrayTypes[value.type](own.buffer);
      }
      case 'number':
        return Number(value.text);
      case 'object':
        return Object.fromEntries(value.entries);
      case 'map':
        return new Map(value.entries);
      case 'set':
        return new Set(value.items);
    }
  }

  const text = new TextDecoder().decode(bytes.subarray(4, textEnd));
  // Reviving is several times slower than parsing, and most messages have nothing to revive.
  if (!text.includes(JSON.stringify(TAG))) return JSON.parse(text);
  return JSON.parse(text, (_, value: unknown) => (hasTag(value) ? untag(value as Tagged) : value));
}
