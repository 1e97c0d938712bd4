import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Suite } from './suite';

// npm run bench -- [FOLDER] [--suite NAME,NAME] [--only PATTERN] [--OPTION VALUE]...

async function main() {
  const flags: Record<string, string | undefined> = {};
  let folder: string | undefined;
  for (const args = process.argv.slice(2); args.length > 0;) {
    const arg = args.shift();
    if (arg.startsWith('--')) flags[arg.slice(2)] = args.shift();
    else folder = resolve(process.env.INIT_CWD ?? '.', arg);
  }
  const suitesFolder = join(__dirname, 'suites');
  const known = readdirSync(suitesFolder).map((file) => file.replace(/\.ts$/, ''));
  const chosen = flags.suite?.split(',') ?? known;
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no suite "${unknown}". Choose from: ${known.join(', ')}.`);

  const memory = Math.round(totalmem() / 2 ** 30);
  console.log(`${cpus().length} x ${cpus()[0].model}, ${memory} GB, Node ${process.version}`);
  const wanted = (name: string) => new RegExp(flags.only ?? '').test(name);
  for (const name of chosen) {
    const { suite }: { suite: Suite } = await import(pathToFileURL(join(suitesFolder, `${name}.ts`)).href);
    console.log(`\n## ${suite.title}`);
    await suite.run({ folder, wanted, flags });
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
