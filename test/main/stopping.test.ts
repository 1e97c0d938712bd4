import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { toReply } from '../../shared/errors';
import { sampleProject } from '../db/samples';
import { scratchFolder } from '../support/build';
import { startServices } from '../support/services';
import { fileOf, threeTowns } from './networks';

let app: Awaited<ReturnType<typeof startServices>>;
let folder: string;

beforeEach(async () => {
  app = await startServices();
  folder = scratchFolder();
  await app.application.launch([sampleProject(scratchFolder())]);
});
afterEach(() => app.close());

/** Presses Stop just as the named job ends, when the task has no job that could be stopped. Lists the jobs that end. */
function stopAfter(lastJob: string) {
  const { pool } = app.services;
  const run = pool.run.bind(pool);
  const ended: string[] = [];
  let underWay = 0;
  vi.spyOn(pool, 'run').mockImplementation(async (name, input, options) => {
    underWay++;
    const output = await run(name, input, options);
    ended.push(name);
    if (--underWay === 0 && name === lastJob) await app.call('task:stop', { taskId: 'task' });
    return output;
  });
  return ended;
}

function oldFile(name: string) {
  fs.writeFileSync(path.join(folder, name), 'old');
  return app.services.files.addTarget(path.join(folder, name)).token;
}

const contents = () => fs.readdirSync(folder).map((name) => fs.readFileSync(path.join(folder, name), 'utf8'));

describe('Stop between the stages of a task', () => {
  it.each(['analyse', 'makeReport'])('after %s keeps the old report', async (job) => {
    const ended = stopAfter(job);
    const order = { runIds: [1], format: 'html', allAnalyses: false, sweep: false } as const;
    const reply = await toReply(() =>
      app.call('report:export', { taskId: 'task', ...order, target: oldFile('a.html') }),
    );
    expect(reply).toMatchObject({ code: 'cancelled' });
    expect([ended.at(-1), contents()]).toEqual([job, ['old']]);
  });

  it('keeps the old network file, and does not stop the next task of that name', async () => {
    stopAfter('exportNetwork');
    const order = { taskId: 'task', model: { scenarioId: 1 }, name: 'North', target: oldFile('a.json') };
    const exportNetwork = () => app.call('network:export', { ...order, format: 'json' });
    await expect(exportNetwork()).rejects.toThrow('Stopped.');
    expect(contents()).toEqual(['old']);
    vi.restoreAllMocks();
    await exportNetwork();
    expect(JSON.parse(contents()[0]).name).toBe('North');
  });

  it('imports nothing', async () => {
    stopAfter('readNetwork');
    const files = [app.services.files.addSource(fileOf(threeTowns)).token];
    await expect(app.call('import:apply', { taskId: 'task', files, options: {} })).rejects.toThrow('Stopped.');
    expect(app.services.workspace.state().networks).toHaveLength(1);
  });
});

it('never exports a network over a project', async () => {
  const { files, workspace } = app.services;
  const target = files.addTarget(workspace.state().location).token;
  await expect(app.call('import:template', { target })).rejects.toThrow('is a project');
});

it('saves and undoes an edit while a layout, an export and a solve hold their threads', async () => {
  const { pool } = app.services;
  const run = pool.run.bind(pool);
  const held = new Set<string>(['solving']);
  vi.spyOn(pool, 'run').mockImplementation((name, input, options) => {
    const queue = options?.queue ?? 'solving';
    if (name === 'layOut' || name === 'exportNetwork') held.add(queue);
    return held.has(queue) ? Promise.reject(new Error(`${name} waits`)) : run(name, input, options);
  });
  await expect(app.call('map:layout', { model: { scenarioId: 1 } })).rejects.toThrow('layOut waits');
  const order = { model: { scenarioId: 1 }, name: 'North', format: 'json', target: oldFile('a.json') } as const;
  await expect(app.call('network:export', order)).rejects.toThrow('exportNetwork waits');
  await app.call('network:edit', { networkId: 1, label: 'Add', edits: [{ kind: 'add-node', id: 'a', fields: {} }] });
  expect((await app.call('project:undo', {})).redo).toBe('Add');
});
