import { HeadwaterError } from '../../../shared/errors';
import type { ImportOptions } from '../../../shared/import/options';
import { decodeSnapshot } from '../../../shared/model/snapshot';
import { importJobs } from '../../../solver-worker/jobs/import-jobs';

/** Files by name. A lone text is called links.csv. */
export type Files = string | Record<string, string | Uint8Array>;

export const sourcesOf = (files: Files) =>
  Object.entries(typeof files === 'string' ? { 'links.csv': files } : files).map(([name, content]) => ({
    name,
    bytes: typeof content === 'string' ? Buffer.from(content) : content,
  }));

export async function read(files: Files, options: ImportOptions = {}) {
  const { bytes, warnings } = await importJobs.readNetwork({ files: sourcesOf(files), options });
  const network = decodeSnapshot(bytes);
  return {
    network,
    warnings: warnings.join('\n'),
    capacities: network.links.map((link) => link.capacity),
    demands: Object.fromEntries(network.nodes.map((node) => [node.id, node.demand])),
  };
}

export const inspect = (files: Files, options: ImportOptions = {}) =>
  importJobs.inspectFiles({ files: sourcesOf(files), options, rules: [] });

export const preview = (files: Files, options: ImportOptions = {}) =>
  importJobs.previewImport({ files: sourcesOf(files), options });

/** The message with which the files are refused. */
export async function refusal(files: Files, options: ImportOptions = {}) {
  const error = await read(files, options).then(
    () => new Error('The files were accepted.'),
    (thrown) => thrown,
  );
  if (!(error instanceof HeadwaterError) || error.code !== 'bad-input') throw error;
  return error.message;
}

export const constant = (value: number | null) => [{ kind: 'constant' as const, value }];
