import { CommanderError } from 'commander';
import { toFailure } from '../../shared/errors';
import { exitCodes } from './exit-codes';
import { warn } from './print';
import { createProgram } from './program';

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  warn(`error: the answer could not be written (${error.message})`);
  process.exitCode = exitCodes.storage;
});

createProgram()
  .parseAsync(process.argv)
  .catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : exitCodes['bad-input'];
      return;
    }
    const { code, message } = toFailure(error);
    warn(code === 'cancelled' ? message : `error: ${message}`);
    process.exitCode = exitCodes[code];
  });
