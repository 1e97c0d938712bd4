// Other systems and other Nodes, by stand-ins. `npm run test:install` tries real old Nodes.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { relaySignals } from '../../bin/relay-signals.cjs';
import { connect } from '../../db/sqlite';
import { documentsFolders } from '../../main/services/documents';
import { defaultHomeFolder } from '../../main/services/home';
import { isInstalled } from '../../scripts/install.mjs';
import { scratchFolder } from '../support/build';
import { headwater } from '../support/cli';
import { fileOf, threeTowns } from './networks';

const real = { platform: process.platform, versions: process.versions };
const pretend = (key: keyof typeof real, value: unknown) => Object.defineProperty(process, key, { value });

afterEach(() => {
  pretend('platform', real.platform);
  pretend('versions', real.versions);
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

function folderWith(...inner: string[]) {
  const folder = scratchFolder();
  for (const name of inner) fs.mkdirSync(path.join(folder, name), { recursive: true });
  return folder;
}

it('refuses to load SQLite under a Node 22 that it would crash', () => {
  pretend('versions', { node: '22.13.1', napi: '9' });
  expect(() => connect(':memory:')).toThrow('need Node 22.14 or later');
});

it("installs again when npm has left out this machine's native build tool", () => {
  const native = { optional: true, dev: true, os: [process.platform], cpu: [process.arch] };
  const packages = { vite: { dev: true }, binding: native, foreign: { ...native, cpu: ['mips'] } };
  const folder = folderWith('vite');
  fs.writeFileSync(path.join(folder, 'package-lock.json'), JSON.stringify({ packages }));
  expect(isInstalled(folder)).toBe(false);
  fs.mkdirSync(path.join(folder, 'binding'));
  expect(isInstalled(folder)).toBe(true);
});

it.each([
  ['linux', [['SIGINT']]],
  ['win32', []],
])('on %s, Ctrl+C gives the child %j', (platform, calls) => {
  const on = vi.spyOn(process, 'on').mockReturnThis();
  const child = { kill: vi.fn() };
  pretend('platform', platform);
  relaySignals(child);
  on.mock.calls.find(([signal]) => signal === 'SIGINT')[1]();
  expect(child.kill.mock.calls).toEqual(calls);
});

it('warns of flags that npm has kept for itself', async () => {
  const env = { npm_lifecycle_event: 'headwater', npm_config_demand_scale: '2' };
  const { code, stderr } = await headwater(['inspect', fileOf(threeTowns)], { env });
  expect([code, stderr]).toEqual([0, expect.stringContaining('npm kept --demand-scale for itself')]);
});

it('on macOS, closes the window with Cmd+W', async () => {
  const buildFromTemplate = vi.fn();
  vi.doMock('electron', () => ({ app: {}, Menu: { buildFromTemplate, setApplicationMenu() {} } }));
  pretend('platform', 'darwin');
  const { installMenu } = await import('../../main/electron/menu');
  installMenu({ project: null, home: { recent: () => [] } } as never);
  expect(buildFromTemplate.mock.calls[0][0].flatMap((menu) => menu.submenu)).toContainEqual({ role: 'close' });
});

describe('Documents', () => {
  function homeWith(...inner: string[]) {
    const home = folderWith(...inner);
    vi.spyOn(os, 'homedir').mockReturnValue(home);
    for (const name of ['HEADWATER_HOME', 'XDG_CONFIG_HOME', 'OneDrive']) vi.stubEnv(name, '');
    return home;
  }

  it('falls back when the system cannot say, or names a folder that is away', () => {
    const home = homeWith();
    const fails = () => {
      throw new Error("Failed to get 'documents' path");
    };
    expect([documentsFolders(fails), documentsFolders(() => path.join(home, 'away'))]).toEqual([[home], [home]]);
  });

  it("is found under a Linux desktop's own name for it, and in OneDrive", () => {
    const home = homeWith('.config', 'Dokumente', 'Documents', 'OneDrive/Documents');
    vi.stubEnv('OneDrive', path.join(home, 'OneDrive'));
    expect(defaultHomeFolder()).toBe(path.join(home, 'OneDrive/Documents/Headwater'));
    fs.writeFileSync(path.join(home, '.config/user-dirs.dirs'), 'XDG_DOCUMENTS_DIR="$HOME/Dokumente"\n');
    expect(defaultHomeFolder()).toBe(path.join(home, 'Dokumente/Headwater'));
  });

  it('gives way to a projects folder that is already in use', () => {
    const home = homeWith('Documents', 'Headwater');
    expect(defaultHomeFolder()).toBe(path.join(home, 'Documents/Headwater'));
    fs.writeFileSync(path.join(home, 'Headwater/.recent.json'), '{}');
    expect(defaultHomeFolder()).toBe(path.join(home, 'Headwater'));
  });
});
