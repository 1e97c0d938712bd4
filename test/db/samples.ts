import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ProjectReader } from '../../db/project-reader';
import { ProjectStore, type NewNetwork, type NewRun } from '../../db/project-store';
import { encodeSnapshot } from '../../shared/model/snapshot';
import type { Rule } from '../../shared/scenario/rule';

/** A path of nodes n0, n1... in which each needs 1. */
export function pathNetwork(name: string, nodeCount = 3): NewNetwork {
  const nodes = Array.from({ length: nodeCount }, (_, at) => ({ id: `n${at}`, demand: 1 }));
  const links = nodes.slice(1).map((node, at) => ({ id: `l${at}`, source: `n${at}`, target: node.id, capacity: 1 }));
  const bytes = encodeSnapshot({ name, directed: false, nodes, links });
  return { name, bytes, nodeCount, hash: createHash('sha256').update(bytes).digest('hex') };
}

export const moreDemand = (value: number): Rule => ({
  select: { kind: 'all' },
  change: { kind: 'multiply', field: 'demand', value },
  enabled: true,
});

export function sampleRun(store: ProjectStore, scenarioId: number, sources = ['n1']): NewRun {
  const figures = { cost: sources.length, stretch: 1, lowerBound: 0, optimal: false, guarantee: null, seconds: 0 };
  const outcome = { algorithm: 'greedy', sources, ...figures };
  return { scenarioId, algorithm: 'greedy', parameters: {}, inputs: store.inputs({ scenarioId }), outcome };
}

/** A closed project with one network, two scenarios and a run. */
export function sampleProject(folder: string) {
  const file = path.join(folder, 'plan.headwater');
  ProjectStore.create(file, pathNetwork('North'));
  const store = ProjectStore.open(file);
  store.addScenario({ networkId: 1, name: 'Growth', note: '', rules: [moreDemand(2)] });
  store.addRun(sampleRun(store, 1), null);
  store.close();
  return file;
}

export const everythingOf = (project: ProjectReader) => ({
  name: project.name(),
  networks: project.networks(),
  scenarios: project.scenarios(),
  runs: project.runs().map(({ id }) => project.run(id)),
  inapplicable: project.inapplicable(),
});

export function everythingSaved(file: string) {
  const project = ProjectReader.read(file);
  const everything = everythingOf(project);
  project.close();
  return everything;
}

/** Every file of a folder with its bytes, to show that nothing was changed or left behind. */
export const contentsOf = (folder: string) =>
  Object.fromEntries(
    fs.readdirSync(folder).map((name) => [
      name,
      createHash('sha1')
        .update(fs.readFileSync(path.join(folder, name)))
        .digest('hex'),
    ]),
  );
