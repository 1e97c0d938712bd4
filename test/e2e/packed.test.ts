import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ProjectReader } from '../../db/project-reader';
import { cover } from '../bench/generators';
import { fileOf } from '../main/networks';
import { electronFolder, startApp, type App } from '../support/app';
import { dist, ensureBuilt, root, scratchFolder } from '../support/build';
import { watch } from '../support/cli';
import { needing } from '../support/outside';
import { Planner } from './planner';

const SQLITE = 'node_modules/better-sqlite3';
const READY_MADE = `${SQLITE}/prebuilds/linux-${process.arch}.node`;
const COMPILED = `${SQLITE}/build/Release/better_sqlite3.node`;

const electronVersion = () => fs.readFileSync(path.join(electronFolder, 'version'), 'utf8').trim().replace(/^v/, '');

/** Packs with the real configuration, but for the changes that a test forces. Gives the packed folder. */
async function pack() {
  await ensureBuilt('node', 'window');
  const version = electronVersion();
  const distName = path.relative(root, dist);
  const output = scratchFolder();
  let config = fs.readFileSync(path.join(root, 'electron-builder.yml'), 'utf8').replaceAll('dist/', `${distName}/`);
  // Playwright reaches the main process through the inspector.
  config = config.replace('enableNodeCliInspectArguments: false', 'enableNodeCliInspectArguments: true');
  if (parseInt(version) < 29) config = config.replace(/^ *grantFileProtocolExtraPrivileges.*\n/m, '');
  fs.writeFileSync(path.join(output, 'config.yml'), config);
  const settings = {
    electronDist: electronFolder,
    electronVersion: version,
    'directories.output': output,
    'extraMetadata.main': `${distName}/electron.cjs`,
  };
  const args = ['--linux', 'dir', '--config', path.join(output, 'config.yml')];
  args.push(...Object.entries(settings).map(([key, value]) => `-c.${key}=${value}`));
  const builder = spawn(process.execPath, ['node_modules/electron-builder/cli.js', ...args], { cwd: root });
  const { code, stdout, stderr } = await watch(builder).ended;
  if (code !== 0) throw new Error(stdout + stderr);
  return path.join(output, 'linux-unpacked');
}

const title = needing('the packed application', 'ELECTRON_OVERRIDE_DIST_PATH');

describe.skipIf(!electronFolder || process.platform !== 'linux')(title, () => {
  let folder: string;
  let app: App;
  const packedBinary = () => path.join(folder, 'resources/app.asar.unpacked', READY_MADE);

  beforeAll(async () => {
    folder = await pack();
  }, 400_000);
  afterAll(() => app?.close());

  it('has its fuses set, and carries no second Node', async () => {
    const program = fs.readFileSync(path.join(folder, 'headwater'));
    const sentinel = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX';
    const wire = program.indexOf(sentinel) + sentinel.length + 2;
    const [runAsNode, , nodeOptions, , asarIntegrity, onlyFromAsar] = program.toString('latin1', wire, wire + 6);
    expect({ runAsNode, nodeOptions, asarIntegrity, onlyFromAsar }).toEqual({
      runAsNode: '0',
      nodeOptions: '0',
      asarIntegrity: '1',
      onlyFromAsar: '1',
    });
    expect(fs.statSync(path.join(folder, 'resources/app.asar')).size).toBeLessThan(40 * 2 ** 20);
  });

  it("carries SQLite's ready-made binary, and none that was compiled here", () => {
    expect(fs.readdirSync(path.join(folder, 'resources/app.asar.unpacked', SQLITE))).not.toContain('build');
    expect(fs.readFileSync(packedBinary()).equals(fs.readFileSync(path.join(root, READY_MADE)))).toBe(true);
  });

  it('imports, solves with HiGHS, saves and exports', async () => {
    // An Electron before 35 cannot load the ready-made binary, and is tested with one that was compiled for it.
    if (parseInt(electronVersion()) < 35) fs.copyFileSync(path.join(root, COMPILED), packedBinary());
    app = await startApp({ packed: path.join(folder, 'headwater') });
    expect(await app.electron.evaluate((electron) => electron.app.getAppPath())).toMatch(/app\.asar$/);
    const planner = new Planner(app);
    // Far too wide for the tree algorithms: only HiGHS can prove an answer to this one.
    await planner.importFiles([fileOf(cover(80, 300))]);
    await planner.useAlgorithm('Best', { 'Time limit': '100' });
    await planner.solve();
    const { cost } = await planner.figures();

    await planner.choose('Export', /^Report/);
    await planner.dialog.getByRole('radio', { name: /^PDF/ }).check();
    const report = await app.saveFile(() => planner.button('Export', planner.dialog).click());
    expect(fs.readFileSync(report, 'latin1')).toMatch(/^%PDF-[^]+%%EOF\s*$/);
    expect(app.errors).toEqual([]);
    await app.close();

    const [file] = fs.readdirSync(app.home).filter((name) => name.endsWith('.headwater'));
    const saved = ProjectReader.read(path.join(app.home, file));
    expect(saved.runs()).toMatchObject([{ algorithm: 'best', figures: { cost, optimal: true } }]);
    saved.close();
  }, 400_000);
});
