import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { ProjectStore } from '../../db/project-store';
import { ThreadedApplication } from '../../main/services/threaded-application';
import type { HostEvent } from '../../shared/bridge';
import { dist, ensureBuilt, scratchFolder } from '../support/build';

function start(distFolder: string) {
  const application = new ThreadedApplication({ distFolder, homeFolder: scratchFolder() });
  const events: HostEvent[] = [];
  application.events.listen((event) => events.push(event));
  return { application, events };
}

it('carries calls, refusals and events, and saves what was asked before closing', async () => {
  await ensureBuilt('node');
  const { application, events } = start(dist);
  await application.ask('call', 'project:new', { name: 'First' });
  expect(application.home.recent()).toMatchObject([{ name: 'First' }]);
  await expect(application.ask('call', 'scenario:delete', { scenarioId: 9 })).rejects.toMatchObject({
    code: 'bad-input',
  });

  await Promise.all([application.ask('call', 'project:rename', { name: 'Second' }), application.close()]);
  expect(events).toMatchObject([{ project: { name: 'First' } }, { project: { name: 'Second' } }]);
  const reopened = ProjectStore.open(application.project.location);
  expect(reopened.name()).toBe('Second');
  reopened.close();
});

it('fails every call, and tells the window once, when its thread has died', async () => {
  const broken = scratchFolder();
  fs.writeFileSync(path.join(broken, 'services.cjs'), 'throw new Error("No SQLite")');
  const { application, events } = start(broken);
  for (let attempt = 0; attempt < 2; attempt++)
    await expect(application.ask('call', 'app:state', {})).rejects.toThrow('stopped working (No SQLite)');
  await application.close();
  expect(events).toMatchObject([{ type: 'failure' }]);
});
