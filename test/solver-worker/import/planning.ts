import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { utils, write } from '@e965/xlsx';
import { Command } from 'commander';
import { expect } from 'vitest';
import { addImportFlags, toImportOptions } from '../../../main/cli/import-flags';
import { addTermFlags } from '../../../main/cli/term-flags';
import { flagsOf, isQuestion } from '../../../shared/import/decision';
import { decodeSnapshot } from '../../../shared/model/snapshot';
import type { FileSource } from '../../../solver-worker/import/read-files';
import { importJobs } from '../../../solver-worker/jobs/import-jobs';
import { solveJobs } from '../../../solver-worker/jobs/solve-jobs';
import { sourcesOf, type Files } from './reading';

/** Flags as a shell would pass them, through the command line's own parser. */
export function optionsOf(flags: string) {
  const words = Array.from(flags.matchAll(/"(?:[^"\\]|\\.)*"|'[^']*'|\S+/g), ([word]) =>
    word.startsWith('"') ? JSON.parse(word) : word.replace(/^'(.*)'$/, '$1'),
  );
  const command = addImportFlags(addTermFlags(new Command().exitOverride()));
  return toImportOptions(command.parse(words, { from: 'user' }).opts());
}

export const filesIn = (folder: string, pattern = /^(?!LICEN)/) =>
  readdirSync(folder)
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

/** Each sheet is given as lines of cells between commas. */
export function workbookOf(sheets: Record<string, string>, bookType: 'xlsx' | 'xls' | 'ods' = 'xlsx'): Uint8Array {
  const book = utils.book_new();
  const cellOf = (text: string) =>
    text === '' ? undefined : /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) ? Number(text) : text;
  for (const [name, text] of Object.entries(sheets)) {
    utils.book_append_sheet(
      book,
      utils.aoa_to_sheet(text.split('\n').map((line) => line.split(',').map(cellOf))),
      name,
    );
  }
  return write(book, { type: 'buffer', bookType });
}

type Given = Files | FileSource[];

const sources = (files: Given) => (Array.isArray(files) ? files : sourcesOf(files));

export async function study(given: Given, flags = '') {
  const [files, options] = [sources(given), optionsOf(flags)];
  const { summary, decisions } = await importJobs.inspectFiles({ files, options, rules: [] });
  const { bytes, hash, warnings, scenarios } = await importJobs.readNetwork({ files, options });
  const network = decodeSnapshot(bytes);
  const recipe = { snapshot: hash, bytes, edits: [], rules: [] };
  return {
    network,
    recipe,
    scenarios,
    decisions,
    summary: summary.join(' '),
    warnings: warnings.join('\n'),
    /** The kind of each open question. */
    asks: decisions.filter(isQuestion).map(({ topic }) => topic.split(':')[0]),
    node: (id: string) => network.nodes.find((node) => node.id === id),
    sites: network.nodes.filter(({ candidate }) => candidate !== false).map(({ id }) => id),
    demand: network.nodes.reduce((total, { demand = 0 }) => total + demand, 0),
    lanes: network.links.map(({ source, target, directed = network.directed, unitCost, length }) =>
      `${source}${directed ? '>' : '-'}${target} ${unitCost ?? length ?? ''}`.trim(),
    ),
    async solve(algorithm = 'best') {
      const job = { progress: () => undefined, stopped: () => false };
      return solveJobs.solve({ recipe, algorithm, parameters: algorithm === 'best' ? { timeLimit: 20 } : {} }, job);
    },
  };
}

/** Every flag that a decision advises is accepted, and settles its question. Returns how many were tried. */
export async function expectAdviceToWork(given: Given, flags = ''): Promise<number> {
  const files = sources(given);
  const decisionsWith = async (more: string) =>
    (await importJobs.previewImport({ files, options: optionsOf(`${flags} ${more}`) })).decisions;
  let tried = 0;
  for (const decision of await decisionsWith('')) {
    for (const answer of decision.answers) {
      const advice = flagsOf(answer).replace(/\bN\b(?=["']?( --|$))/, '2');
      const after = (await decisionsWith(advice)).filter(isQuestion).find(({ topic }) => topic === decision.topic);
      // Suggestions settle the towns that have one, and leave the rest to be asked about.
      const isProgress = after?.places && after.places.length < decision.places.length;
      if (isQuestion(decision) && !isProgress) expect(after, advice).toBeUndefined();
      tried++;
    }
  }
  return tried;
}
