import fs from 'node:fs';
import path from 'node:path';
import { REPORT_FORMATS } from '../../../shared/reports/formats';
import { scratchFolder } from '../../support/build';
import { headwater } from '../../support/cli';
import { backbone, mesh } from '../generators';
import { startTable, timed, type Suite } from '../suite';

export const suite: Suite = {
  title: 'A whole `headwater report --algorithm greedy --only headroom,failures`, in seconds, and its size',
  async run({ folder, wanted }) {
    const scratch = scratchFolder();
    const given = folder ? ['wan-europe-priced', 'wan-world', 'road-berlin-priced'] : [];
    const files = given.filter(wanted).map((name) => path.join(folder, `${name}.json`));
    for (const network of [backbone(1000), mesh(100_000)].filter(({ name }) => wanted(name))) {
      files.push(path.join(scratch, `${network.name}.json`));
      fs.writeFileSync(files.at(-1), JSON.stringify(network));
    }
    await headwater(['--version']);
    const printRow = startTable('network', ...REPORT_FORMATS);
    for (const file of files) {
      const cells: string[] = [];
      for (const format of REPORT_FORMATS) {
        const output = path.join(scratch, `report.${format}`);
        const args = ['report', file, '--algorithm', 'greedy', '--only', 'headroom,failures', '-o', output];
        const { value, seconds } = await timed(() => headwater(args));
        if (value.code !== 0) throw new Error(value.stderr);
        cells.push(`${seconds.toFixed(1)} (${Math.ceil(fs.statSync(output).size / 1000)} kB)`);
      }
      printRow(path.basename(file, '.json'), ...cells);
    }
  },
};
