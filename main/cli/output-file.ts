import fs from 'node:fs';
import path from 'node:path';
import { HeadwaterError } from '../../shared/errors';

/** The same for every name of a file, whatever its case and through any link. Some network drives number no files. */
function identity(file: string): string | null {
  if (!fs.existsSync(file)) return null;
  const { dev, ino } = fs.statSync(file, { bigint: true });
  return ino === 0n ? fs.realpathSync.native(file) : `${dev}:${ino}`;
}

/** The format that `-o` names by its extension. Checked before any work, as is that the file is not also an input. */
export function outputFormat<Format extends string>(
  output: string,
  formats: readonly Format[],
  inputs: string[],
): Format {
  const format = formats.find((each) => path.extname(output).toLowerCase() === `.${each}`);
  if (!format) throw new HeadwaterError('bad-input', `${output}: the name must end in one of .${formats.join(', .')}.`);
  const existing = identity(output);
  if (existing !== null && inputs.some((input) => identity(input) === existing)) {
    throw new HeadwaterError('bad-input', `${output} is also an input. Choose another name with -o.`);
  }
  if (!fs.existsSync(path.dirname(output))) {
    throw new HeadwaterError('storage', `${output}: there is no folder ${path.dirname(output)}.`);
  }
  return format;
}
