import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder } from '../support/build';

/** Each needs 4 and each link carries 4, so only the middle town, at 3, can serve all three. The ends together cost 4. */
export const threeTowns = {
  name: 'Three towns',
  nodes: [
    { id: 'west', demand: 4, cost: 2 },
    { id: 'middle', demand: 4, cost: 3 },
    { id: 'east', demand: 4, cost: 2 },
  ],
  links: [
    { id: 'w', source: 'west', target: 'middle', capacity: 4 },
    { id: 'e', source: 'middle', target: 'east', capacity: 4 },
  ],
};

export const ring = {
  ...threeTowns,
  links: [...threeTowns.links, { id: 'around', source: 'east', target: 'west', capacity: 0.5 }],
};

/** The island needs 5, may have no site, and can be sent 2. */
export const starved = {
  nodes: [{ id: 'port' }, { id: 'island', demand: 5, candidate: false }],
  links: [{ id: 'ferry', source: 'port', target: 'island', capacity: 2 }],
};

export function fileOf(network: object, name = 'network.json') {
  const file = path.join(scratchFolder(), name);
  fs.writeFileSync(file, JSON.stringify(network));
  return file;
}
