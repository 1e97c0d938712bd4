import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Network } from '../../shared/model/network';

const fromEnvironment = (name: string) => {
  const path = process.env[name];
  return path && existsSync(path) ? path : undefined;
};

/** Outside data and tools. Each is undefined unless its environment variable names something that exists. */
export const benchmarksFolder = fromEnvironment('HEADWATER_BENCHMARKS');
export const formatsFolder = fromEnvironment('HEADWATER_FORMATS');
export const casesFolder = fromEnvironment('HEADWATER_CASES');
export const plannersFolder = fromEnvironment('HEADWATER_PLANNERS');
export const totalCostFolder = fromEnvironment('HEADWATER_TOTAL_COST');
export const totalCostChecker = fromEnvironment('HEADWATER_TOTAL_COST_CHECKER');
export const checkerScript = fromEnvironment('HEADWATER_CHECKER');

/** A suite's title, which says so when it is skipped: `describe.skipIf(!formatsFolder)(needing(...), ...)`. */
export const needing = (title: string, variable: string) =>
  fromEnvironment(variable) ? title : `${title} (skipped: ${variable} is not set)`;

/** Names, without `.json`, of the networks in a folder. */
export const networkNames = (folder: string) =>
  readdirSync(folder)
    .filter((file) => file.endsWith('.json'))
    .map((file) => file.slice(0, -'.json'.length))
    .sort();

/** Reads a network that is known to be clean, without the importer. */
export function readCleanNetwork(folder: string, name: string): Network {
  const { directed = false, terms, nodes, links } = JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));
  return {
    name,
    directed,
    ...(terms && { terms }),
    nodes: nodes.map((node) => ({ ...node, id: String(node.id) })),
    links: links.map((link, index) => ({
      ...link,
      id: String(link.id ?? index),
      source: String(link.source),
      target: String(link.target),
    })),
  };
}

/** The rows of a folder's `best-known.tsv` by network name, with its column names; empty if it has none. */
export function readBestKnown(folder: string): Map<string, Record<string, number>> {
  const path = join(folder, 'best-known.tsv');
  if (!existsSync(path)) return new Map();
  const [header, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return new Map(rows.map((row) => [row[0], Object.fromEntries(header.map((key, at) => [key, Number(row[at])]))]));
}
