import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder } from '../support/build';

/**
 * Four towns in a line, small enough to solve on paper. York alone carries it for 50, with Leeds–York 90% full.
 * With northern demand doubled Leeds alone does, for 80. Without Leeds–York it takes both. Hull can have no site.
 */
const NODES = `id,label,demand,cost,candidate,region,lon,lat
bradford,Bradford,4,100,yes,North,-1.75,53.79
leeds,Leeds,5,80,yes,North,-1.55,53.8
york,York,6,50,yes,East,-1.08,53.96
hull,Hull,3,70,no,East,-0.34,53.74
`;

const LINKS = `source,target,capacity
bradford,leeds,10
leeds,york,10
york,hull,5
`;

export function writeTowns(): string[] {
  const folder = scratchFolder();
  return Object.entries({ 'towns-nodes.csv': NODES, 'towns-links.csv': LINKS }).map(([name, text]) => {
    fs.writeFileSync(path.join(folder, name), text);
    return path.join(folder, name);
  });
}
