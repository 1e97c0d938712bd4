// A process that imports, edits and saves runs without pause, and says after each what it has saved.
import fs from 'node:fs';
import { ProjectStore } from '../../db/project-store';
import { writeProject } from '../../main/services/new-project';
import { moreDemand, pathNetwork, sampleRun } from './samples';

const [file, round] = process.argv.slice(2);
const say = (line: string) => fs.writeSync(1, `${line}\n`);

async function work() {
  say('ready');
  if (!fs.existsSync(file)) await writeProject(file, pathNetwork('First', 2000));
  say('network First');
  const store = ProjectStore.open(file);
  for (let step = 0; ; step++) {
    const name = `${round}.${step}`;
    store.addNetwork(pathNetwork(name, 500));
    say(`network ${name}`);
    store.addScenario({ networkId: 1, name, note: '', rules: [moreDemand(step)] });
    say(`scenario ${name}`);
    store.addRun(sampleRun(store, 1, [name]), null);
    say(`run ${name}`);
  }
}

void work();
