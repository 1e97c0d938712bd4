import { ipcMain, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { HeadwaterError, toReply } from '../../shared/errors';
import type { ThreadedApplication } from '../services/threaded-application';
import { channels } from './channels';
import { FileDialogs } from './dialogs';
import { isOwnUrl } from './origin';

/** Connects the window to the services. Failures return as values, because IPC keeps only a thrown error's message. */
export function connectWindow(window: BrowserWindow, application: ThreadedApplication): void {
  const { webContents } = window;
  const dialogs = new FileDialogs(window, application);

  function handle<Input>(channel: string, schema: z.ZodType<Input>, answer: (input: Input) => unknown): void {
    ipcMain.handle(channel, ({ senderFrame }, input: unknown) =>
      toReply(() => {
        if (senderFrame !== webContents.mainFrame || !isOwnUrl(senderFrame.url)) {
          throw new HeadwaterError('bad-input', "Only Headwater's own window may ask this.");
        }
        return answer(schema.parse(input));
      }),
    );
  }

  let stopListening: (() => void) | undefined;
  handle(channels.listen, z.undefined(), () => {
    stopListening ??= application.events.listen((event) => {
      if (!window.isDestroyed()) webContents.send(channels.event, event);
    });
  });
  handle(channels.call, z.object({ name: z.string(), input: z.unknown() }), ({ name, input }) =>
    application.ask('call', name, input),
  );
  handle(channels.pickFiles, z.enum(['project', 'network']), (kind) => dialogs.pickFiles(kind));
  handle(channels.pickTarget, z.string().max(1000), (name) => dialogs.pickTarget(name));
  handle(channels.adoptFiles, z.array(z.string()), (paths) => {
    if (paths.includes('')) throw new HeadwaterError('bad-input', 'Only files on a disk can be dropped here.');
    return application.ask('addSources', paths);
  });
}
