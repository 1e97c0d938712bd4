import type { NetworkFormat } from '../../shared/export/format';
import { writeGraphMl } from './graphml';
import { writeJson } from './json';
import type { Network } from '../../shared/model/network';
import { writeWorkbook } from './workbook';

const CHUNK_CHARACTERS = 1 << 20;

/** The whole text may be longer than any one string can be. */
function toBytes(pieces: Iterable<string>): Uint8Array {
  const chunks: Buffer[] = [];
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < CHUNK_CHARACTERS) continue;
    chunks.push(Buffer.from(text));
    text = '';
  }
  return Buffer.concat([...chunks, Buffer.from(text)]);
}

export async function writeNetwork(network: Network, format: NetworkFormat): Promise<Uint8Array> {
  if (format === 'xlsx') return writeWorkbook(network);
  return toBytes(format === 'json' ? writeJson(network) : writeGraphMl(network));
}
