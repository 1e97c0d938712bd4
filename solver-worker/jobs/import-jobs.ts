import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { HeadwaterError } from '../../shared/errors';
import type { ImportOptions } from '../../shared/import/options';
import type { Network } from '../../shared/model/network';
import { encodeSnapshot } from '../../shared/model/snapshot';

/** A path, with the name to show for it if that differs, or bytes already in memory. */
export type FileSource = string | { name: string; path: string } | { name: string; bytes: Uint8Array };

export interface ReadRequest {
  files: FileSource[];
  options?: ImportOptions;
}

export interface ReadNetwork {
  bytes: Uint8Array;
  /** SHA-256 of `bytes`, in hex. */
  hash: string;
  name: string;
  nodeCount: number;
  linkCount: number;
  warnings: string[];
}

async function readNetwork({ files: [file] }: ReadRequest): Promise<ReadNetwork> {
  const source = typeof file === 'string' ? { name: basename(file), path: file } : file;
  let parsed: Network;
  try {
    parsed = JSON.parse(new TextDecoder().decode('bytes' in source ? source.bytes : await readFile(source.path)));
  } catch (error) {
    throw new HeadwaterError('bad-input', `${source.name}: ${(error as Error).message}`);
  }
  const network: Network = {
    name: parsed.name ?? source.name,
    directed: parsed.directed ?? false,
    nodes: parsed.nodes,
    links: parsed.links.map((link, position) => ({ ...link, id: link.id ?? String(position) })),
  };
  const bytes = encodeSnapshot(network);
  const hash = createHash('sha256').update(bytes).digest('hex');
  const counts = { nodeCount: network.nodes.length, linkCount: network.links.length };
  return { bytes, hash, name: network.name, ...counts, warnings: [] };
}

export const importJobs = { readNetwork };
