import fs from 'node:fs';
import path from 'node:path';
import { version } from '../../package.json';
import type { projectCalls } from '../../shared/calls/project-calls';
import { HeadwaterError } from '../../shared/errors';
import type { ExampleInfo } from '../../shared/project';
import { algorithms } from '../../shared/algorithms/catalogue';
import { emptyNetwork } from './new-project';
import type { Handlers } from './services';

const listExamples = (distFolder: string): ExampleInfo[] =>
  JSON.parse(fs.readFileSync(path.join(distFolder, 'examples.json'), 'utf8')) as ExampleInfo[];

export const projectHandlers: Handlers<typeof projectCalls> = {
  'app:state': (_, { distFolder, workspace }) =>
    workspace.inTurn(() => ({
      version,
      algorithms,
      examples: listExamples(distFolder),
      recent: workspace.home.recent(),
      project: workspace.isOpen ? workspace.state() : null,
    })),

  'project:new': ({ name }, { workspace }) => workspace.create(emptyNetwork(name)),

  async 'project:example'({ id }, { distFolder, pool, workspace }) {
    const known = listExamples(distFolder).some((example) => example.id === id);
    if (!known) throw new HeadwaterError('bad-input', `There is no example "${id}".`);
    const files = [path.join(distFolder, 'examples', `${id}.json`)];
    return workspace.create(await pool.run('readNetwork', { files }, { queue: 'interactive' }));
  },

  'project:open'({ file }, { files, workspace }) {
    const picked = files.source(file);
    return picked.uploaded ? workspace.openUpload(picked) : workspace.open(picked.path);
  },

  'project:open-recent'({ key }, { workspace }) {
    const project = workspace.home.recent().find((recent) => recent.key === key);
    if (!project) throw new HeadwaterError('bad-input', 'That project is no longer in the list of recent ones.');
    return workspace.open(project.location);
  },

  'project:forget-recent'({ key }, { workspace }) {
    workspace.home.forget(key);
    return workspace.home.recent();
  },

  'project:save-copy': ({ target }, { files, workspace }) =>
    workspace.saveCopy(files.target(target).path).then(() => null),
  'project:reload': (_, { workspace }) => workspace.reload(),
  'project:continue-in-copy': (_, { workspace }) => workspace.continueInCopy(),
  'project:close': (_, { workspace }) => workspace.close().then(() => null),

  'project:rename': ({ name }, { workspace }) => workspace.change((store) => store.rename(name)),
  'project:choose-solver': (choice, { workspace }) => workspace.change((store) => store.chooseSolver(choice)),
  'project:undo': (_, { workspace }) => workspace.change((store) => store.undo()),
  'project:redo': (_, { workspace }) => workspace.change((store) => store.redo()),

  'network:snapshot': ({ snapshot }, { workspace }) => workspace.store.snapshotBytes(snapshot),
  'network:edit': ({ networkId, label, edits, scenarios }, { workspace }) =>
    workspace.editNetwork(networkId, label, edits, scenarios),
  'network:set-baseline': ({ networkId, sources }, { workspace }) =>
    workspace.change((store) => store.setBaseline(networkId, sources)),
  'network:rename': ({ networkId, name }, { workspace }) =>
    workspace.change((store) => store.renameNetwork(networkId, name)),
  'network:delete': ({ networkId }, { workspace }) => workspace.change((store) => store.deleteNetwork(networkId)),

  'scenario:create': ({ note = '', ...scenario }, { workspace }) =>
    workspace.change((store) => store.addScenario({ ...scenario, note })),
  'scenario:update': ({ scenarioId, label, name, note, rules, keep }, { workspace }) =>
    workspace.change((store) => {
      const old = store.scenario(scenarioId);
      if (keep && (!workspace.isAt(keep.revision) || keep.count > old.rules.length)) {
        throw new HeadwaterError('bad-input', 'The project has changed since those rules were read. Send them all.');
      }
      const next = keep ? old.rules.slice(0, keep.count).concat(rules ?? []) : (rules ?? old.rules);
      store.updateScenario({ ...old, name: name ?? old.name, note: note ?? old.note, rules: next }, label);
    }),
  'scenario:delete': ({ scenarioId }, { workspace }) => workspace.change((store) => store.deleteScenario(scenarioId)),
};
