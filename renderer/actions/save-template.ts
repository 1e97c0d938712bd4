import { attempt, call, saveFile } from '../api';

/** Saves a blank workbook to fill in and import. */
export const saveTemplate = (): Promise<unknown> =>
  attempt(() => saveFile('Network template.xlsx', (target) => call('import:template', { target: target.token })));
