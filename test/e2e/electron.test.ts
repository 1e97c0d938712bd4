import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { ProjectStore } from '../../db/project-store';
import { ProjectReader } from '../../db/project-reader';
import { shortcuts } from '../../shared/shortcuts';
import { mesh } from '../bench/generators';
import { pathNetwork, sampleProject } from '../db/samples';
import { fileOf } from '../main/networks';
import { electronFolder, electronProgram, startApp, type App } from '../support/app';
import { dist, scratchFolder } from '../support/build';
import { needing } from '../support/outside';
import { Planner } from './planner';

describe.skipIf(!electronFolder)(needing('the Electron host', 'ELECTRON_OVERRIDE_DIST_PATH'), () => {
  let app: App;
  let project: string;
  /** Stands for the outside world, and must never be called. */
  const visits: string[] = [];
  const outside = http.createServer((request, response) => response.end(String(visits.push(request.url))));
  let outsideUrl: string;

  const projectName = () => app.page.evaluate("headwater.call('app:state', {}).then((r) => r.value.project?.name)");
  const clickMenu = (id: string) =>
    app.electron.evaluate(({ Menu }, command) => void Menu.getApplicationMenu().getMenuItemById(command).click(), id);

  beforeAll(async () => {
    await once(outside.listen(0, '127.0.0.1'), 'listening');
    outsideUrl = `http://127.0.0.1:${(outside.address() as AddressInfo).port}/`;
    project = sampleProject(scratchFolder());
    app = await startApp({ host: 'electron', files: [project] });
  });

  afterAll(async () => {
    outside.close();
    await app.close();
  });

  it('opens the project named at launch, and obeys its menus', async () => {
    const planner = new Planner(app);
    await planner.scenario('Growth').waitFor();
    await clickMenu('rename-project');
    await planner.dialog.getByLabel('Name').fill('Renamed');
    await planner.button('Rename').click();
    await planner.dialog.waitFor({ state: 'detached' });
    await expect.poll(projectName, { timeout: 30_000 }).toBe('Renamed');
    await clickMenu('undo');
    await expect.poll(projectName, { timeout: 30_000 }).toBe('North');

    const accelerators = await app.electron.evaluate(
      ({ Menu }, ids) => ids.map((id) => Menu.getApplicationMenu().getMenuItemById(id).accelerator),
      Object.keys(shortcuts),
    );
    expect(accelerators).toEqual(Object.values(shortcuts));
    expect(app.errors).toEqual([]);
  });

  it('offers both ways on when another program writes over the project', async () => {
    const planner = new Planner(app);
    const incoming = path.join(scratchFolder(), 'plan.headwater');
    ProjectStore.create(incoming, pathNetwork('Restored', 4));
    fs.writeFileSync(project, fs.readFileSync(incoming));
    await clickMenu('redo');
    await planner.button('Save mine as a copy').waitFor();
    await planner.button('Reload the file').click();
    await planner.scenario('Growth').waitFor({ state: 'detached' });
    expect([await projectName(), app.errors]).toEqual(['Restored', []]);
  });

  it('gives the page the bridge and nothing else', async () => {
    const seen = await app.page.evaluate(() => ({
      node: ['require', 'process', 'Buffer', 'ipcRenderer'].filter((name) => name in window),
      bridge: Object.keys(window['headwater']),
    }));
    expect(seen).toEqual({
      node: [],
      bridge: ['host', 'call', 'onEvent', 'pickFiles', 'adoptFiles', 'pickTarget', 'deliver'],
    });
    const preferences = await app.electron.evaluate(({ webContents }) =>
      webContents.getAllWebContents()[0]['getLastWebPreferences'](),
    );
    expect(preferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webSecurity: true,
    });
  });

  it('takes the path of a real file, but none that the page made up', async () => {
    await app.page.evaluate(
      "document.body.append(Object.assign(document.createElement('input'), { type: 'file', id: 'f' }))",
    );
    await app.page.setInputFiles('#f', project);
    const adopt = (file: string) => app.page.evaluate(`headwater.adoptFiles([${file}]).catch(() => ({ ok: false }))`);
    expect(await adopt("document.getElementById('f').files[0]")).toMatchObject({ value: [{ name: 'plan.headwater' }] });
    const madeUp = JSON.stringify(project);
    expect(await adopt(`{ path: ${madeUp} }`)).toMatchObject({ ok: false });
    expect(await adopt(`Object.defineProperty(new File([], 'x'), 'path', { value: ${madeUp} })`)).toMatchObject({
      ok: false,
    });
  });

  it('serves its bundle under a strict policy, and no file outside it', async () => {
    const get = (url: string) =>
      app.page.evaluate(
        (address) => fetch(address).then((r) => [r.status, r.headers.get('content-security-policy')]),
        url,
      );
    expect(await get('/')).toEqual([200, expect.stringContaining("default-src 'none'; script-src 'self'")]);
    expect(await get('/..%2Fbrowser-bridge.js')).toEqual([404, null]);
  });

  it('refuses permissions, new windows, navigation and every request to the outside', async () => {
    expect(await app.page.evaluate(() => Notification.requestPermission())).toBe('denied');
    expect(await app.page.evaluate((url) => window.open(url), outsideUrl)).toBeNull();
    await expect(app.page.evaluate((url) => fetch(url), outsideUrl)).rejects.toThrow('Failed to fetch');
    // Behind the page's policy, the session itself refuses.
    const load = app.electron.evaluate(({ BrowserWindow }, url) => {
      const other = new BrowserWindow({ show: false });
      return other.loadURL(url).finally(() => other.destroy());
    }, outsideUrl);
    await expect(load).rejects.toThrow('ERR_BLOCKED_BY_CLIENT');
    const navigation = app.electron.evaluate(({ webContents }, url) => {
      const contents = webContents.getAllWebContents().find((one) => one.getURL().startsWith('headwater:'));
      void contents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
      return new Promise((resolve) => contents.once('will-navigate', (event) => resolve(event.defaultPrevented)));
    }, outsideUrl);
    expect(await navigation).toBe(true);
    expect(visits).toEqual([]);
  });

  it('answers no window but its own', async () => {
    const reply = await app.electron.evaluate(
      async ({ BrowserWindow }, preload) => {
        const other = new BrowserWindow({ show: false, webPreferences: { preload } });
        await other.loadURL('data:text/html,');
        return other.webContents.executeJavaScript("headwater.call('app:state', {})").finally(() => other.destroy());
      },
      path.join(dist, 'preload.cjs'),
    );
    expect(reply).toMatchObject({ ok: false, message: "Only Headwater's own window may ask this." });
  });

  it("hands a second instance's file to the first", async () => {
    const other = sampleProject(scratchFolder());
    const env = await app.electron.evaluate(() => ({ ...process.env }));
    const args = ['--no-sandbox', path.join(dist, 'electron.cjs'), path.basename(other)];
    const second = spawn(electronProgram, args, {
      env,
      cwd: path.dirname(other),
      stdio: 'ignore',
    });
    expect((await once(second, 'exit'))[0]).toBe(0);
    await vi.waitUntil(() => fs.existsSync(`${other}-lock`) && !fs.existsSync(`${project}-lock`), { timeout: 30_000 });
  });

  it('quits when its launcher asks, as on Windows', async () => {
    const file = sampleProject(scratchFolder());
    const env = { ...(await app.electron.evaluate(() => ({ ...process.env }))), HEADWATER_HOME: scratchFolder() };
    const args = ['--no-sandbox', path.join(dist, 'electron.cjs'), file];
    const launched = spawn(electronProgram, args, { env, stdio: ['ignore', 'ignore', 'ignore', 'ignore', 'ipc'] });
    await vi.waitUntil(() => fs.existsSync(`${file}-lock`), { timeout: 60_000 });
    launched.send('quit');
    expect(await once(launched, 'exit')).toEqual([0, null]);
    expect(fs.readdirSync(path.dirname(file))).toEqual(['plan.headwater']);
  });

  it('quits cleanly during two runs, and keeps the best so far', async () => {
    await app.restart([fileOf(mesh(2500))]);
    const planner = new Planner(app);
    await planner.button(/^Import/, planner.dialog).click();
    await planner.dialog.waitFor({ state: 'detached' });
    const location = await app.page.evaluate<string>(`(async () => {
      const { location, scenarios } = (await headwater.call('app:state', {})).value.project;
      const run = { scenarioId: scenarios.at(-1).id, algorithm: 'treewidth-ptas', parameters: { epsilon: 0, timeLimit: 3600 } };
      headwater.call('run:start', { ...run, taskId: 'anytime', algorithm: 'best', parameters: { timeLimit: 3600 } });
      headwater.call('run:start', { taskId: 'long', ...run });
      return new Promise((resolve) => headwater.onEvent((event) => event.taskId === 'anytime' && event.progress.point && resolve(location)));
    })()`);
    const ended = once(app.electron.process(), 'exit');
    await app.close();
    expect(await ended).toEqual([0, null]);
    expect(fs.readdirSync(path.dirname(location)).filter((name) => /-(lock|journal)$/.test(name))).toEqual([]);
    const left = ProjectReader.read(location);
    expect(left.runs()).toMatchObject([{ algorithm: 'best' }]);
    left.close();
  });
});
