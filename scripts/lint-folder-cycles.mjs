import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const root = path.resolve(import.meta.dirname, '..');
export const SOURCE_FOLDERS = ['shared', 'solver-worker', 'db', 'main', 'renderer'];

const isFolder = (place) => fs.statSync(path.join(root, place), { throwIfNoEntry: false })?.isDirectory() ?? false;

/** The two sibling folders that an import leaves and enters, or null if it stays within one. */
function folderStep(file, specifier) {
  if (!specifier.startsWith('.')) return null;
  const from = file.split('/');
  const to = path.posix.join(path.posix.dirname(file), specifier).split('/');
  const depth = from.findIndex((part, at) => part !== to[at]);
  const step = [from, to].map((parts) => parts.slice(0, depth + 1).join('/'));
  return depth >= 0 && depth < to.length && step.every(isFolder) ? step : null;
}

/** For each folder, the siblings that it imports. */
function readFolderGraph() {
  const graph = new Map();
  for (const top of SOURCE_FOLDERS) {
    for (const name of fs.readdirSync(path.join(root, top), { recursive: true })) {
      if (!/\.(ts|vue)$/.test(name)) continue;
      const file = [top, ...name.split(path.sep)].join('/');
      for (const { fileName } of ts.preProcessFile(fs.readFileSync(path.join(root, file), 'utf8')).importedFiles) {
        const [from, to] = folderStep(file, fileName) ?? [];
        if (from) graph.set(from, (graph.get(from) ?? new Set()).add(to));
      }
    }
  }
  return graph;
}

function leadsTo(graph, start, goal) {
  const reached = new Set([start]);
  for (const folder of reached) for (const next of graph.get(folder) ?? []) reached.add(next);
  return reached.has(goal);
}

let graph;

/** An ESLint rule: sibling folders import each other one way only, however many folders a cycle would pass through. */
export const noFolderCycles = {
  meta: { type: 'problem', messages: { cycle: '{{to}}/ already leads back to {{from}}/. Imports point one way.' } },
  create(context) {
    graph ??= readFolderGraph();
    const file = path.relative(root, context.filename).split(path.sep).join('/');
    function check({ source }) {
      const [from, to] = (typeof source?.value === 'string' && folderStep(file, source.value)) || [];
      if (from && leadsTo(graph, to, from)) context.report({ node: source, messageId: 'cycle', data: { from, to } });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
