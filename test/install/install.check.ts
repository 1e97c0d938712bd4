// Installs the last commit as a stranger would, outside the checkout and with the machine's own Node.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeAll, describe, expect, it } from 'vitest';
import { exampleFile, root, scratchFolder } from '../support/build';
import { launchChromium } from '../support/chromium';
import { watch, WINDOW_ADDRESS } from '../support/cli';

const isOurs = (name: string) =>
  /^(npm_(?!config_(registry|cache|nodedir))|HEADWATER_|ELECTRON_|VITEST|INIT_CWD|NODE_ENV|NODE_COMPILE_CACHE|DISPLAY)/.test(
    name,
  );

const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name))),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(path.delimiter),
};

const ownPath = env.PATH;
afterEach(() => void (env.PATH = ownPath));

const start = (cwd: string, program: string, ...args: string[]) =>
  watch(spawn(program, args, { cwd, env: { ...env, HEADWATER_HOME: scratchFolder() }, detached: true }));

async function run(cwd: string, program: string, ...args: string[]) {
  const { code, stdout, stderr } = await start(cwd, program, ...args).ended;
  expect(code, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

async function freshClone() {
  const clone = path.join(scratchFolder(), 'headwater');
  await run(root, 'git', 'clone', '--quiet', root, clone);
  return clone;
}

/** Waits for the address, finds the text in the window there, and ends it all as Ctrl+C does. */
async function expectWindow({ child, printed, ended }: ReturnType<typeof start>, text: string) {
  const browser = await launchChromium();
  try {
    const address = await printed(WINDOW_ADDRESS);
    const page = await browser.newPage();
    await page.goto(address);
    await page.getByText(text).first().waitFor({ timeout: 120_000 });
  } finally {
    await browser.close();
    process.kill(-child.pid, 'SIGINT');
  }
  expect((await ended).stderr).toContain('There is no display');
}

async function expectWorking(program: string) {
  const folder = scratchFolder();
  fs.copyFileSync(exampleFile(), path.join(folder, 'network.json'));
  expect(JSON.parse(await run(folder, program, 'solve', 'network.json', '--json')).stretch).toBeLessThanOrEqual(1);
  await run(folder, program, 'convert', 'network.json', '--name', 'Installed', '-o', 'plan.headwater');
  await run(folder, program, 'solve', 'plan.headwater', '--all-scenarios', '--save');
  await run(folder, program, 'report', 'plan.headwater', '--run', '1', '-o', 'report.pdf');
  expect(fs.readFileSync(path.join(folder, 'report.pdf'), 'latin1')).toMatch(/^%PDF-/);
  await expectWindow(start(folder, program, 'open', 'plan.headwater'), 'Installed');
}

async function installed(specifier: string, ...flags: string[]) {
  const folder = scratchFolder();
  fs.writeFileSync(path.join(folder, 'package.json'), '{}');
  await run(folder, 'npm', 'install', '--no-audit', ...flags, specifier);
  return path.join(folder, 'node_modules/.bin/headwater');
}

describe('from a tarball', () => {
  let tarball: string;

  it('packs on a fresh clone', async () => {
    const clone = await freshClone();
    tarball = path.join(clone, (await run(clone, 'npm', 'pack', '--silent')).trim());
    expect(await run(clone, 'tar', '-tf', tarball)).toContain('package/dist/renderer/index.html');
  });

  it('works in a project, with no install script', async () =>
    expectWorking(await installed(tarball, '--ignore-scripts')));

  it('works globally', async () => {
    const prefix = scratchFolder();
    await run(prefix, 'npm', 'install', '--global', '--ignore-scripts', '--prefix', prefix, tarball);
    await expectWorking(path.join(prefix, 'bin/headwater'));
  });

  it('with no Node of its own, solves files, and either saves a project or says why not', async () => {
    const program = await installed(tarball, '--omit=optional');
    const folder = scratchFolder();
    await run(folder, program, 'solve', exampleFile());
    const isOld = Number(await run(folder, 'node', '-p', 'process.versions.napi')) < 10;
    const { code, stderr } = await start(folder, program, 'convert', exampleFile(), '-o', 'plan.headwater').ended;
    expect([code, stderr]).toEqual(isOld ? [2, expect.stringContaining('need Node 22.14 or later')] : [0, '']);
    expect(fs.readdirSync(folder)).toEqual(isOld ? [] : ['plan.headwater']);
  });
});

it('works from a git URL', async () => expectWorking(await installed(`git+${pathToFileURL(root).href}`)));

describe('on a fresh clone', () => {
  it('npm start installs, builds and serves the window', async () => {
    await expectWindow(start(await freshClone(), 'npm', 'start'), 'Import a network');
  });

  it('npm test installs and passes', async () => {
    expect(await run(await freshClone(), 'npm', 'test')).toMatch(/Tests.*passed/);
  });
});

// 20.18 and 22.11 are the last of their lines under which npm leaves out Vite's binding, and both crash on SQLite.
describe.each(['20.18.3', '22.11.0'])('with nothing but Node %s, npm 10 and sh', (version) => {
  const bareBin = scratchFolder();
  let tarball: string;

  beforeAll(async () => {
    const tools = scratchFolder();
    const nodePackage = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform}-${process.arch}`;
    await run(
      tools,
      'npm',
      'install',
      '--prefix',
      tools,
      '--ignore-scripts',
      `${nodePackage}@${version}`,
      'npm@10.9.0',
    );
    for (const name of ['node', 'npm'])
      fs.symlinkSync(path.join(tools, 'node_modules/.bin', name), path.join(bareBin, name));
    fs.symlinkSync('/bin/sh', path.join(bareBin, 'sh'));
  });

  async function bareClone() {
    const clone = await freshClone();
    env.PATH = bareBin;
    expect(await run(clone, 'node', '--version')).toBe(`v${version}\n`);
    return clone;
  }

  it('npm start serves the window, a project can be saved, and the package packs', async () => {
    const clone = await bareClone();
    await expectWindow(start(clone, 'npm', 'start'), 'Import a network');
    await run(clone, 'npm', 'run', '-s', 'headwater', '--', 'convert', exampleFile(), '-o', 'plan.headwater');
    tarball = path.join(clone, (await run(clone, 'npm', 'pack', '--silent')).trim());
  });

  it('the tarball works', async () => {
    env.PATH = bareBin;
    await expectWorking(await installed(tarball, '--ignore-scripts'));
  });

  it('npm start mends what this Node has installed by itself', async () => {
    const clone = await bareClone();
    await run(clone, 'npm', 'ci', '--ignore-scripts');
    await expectWindow(start(clone, 'npm', 'start'), 'Import a network');
  });
});
