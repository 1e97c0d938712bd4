import { ipcMain, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { HeadwaterError, toReply, unwrap } from '../../shared/errors';
import type { Application } from '../services/application';
import { channels } from './channels';
import { FileDialogs } from './dialogs';
import { isOwnUrl } from './origin';

/** Connects the window to the services. Failures return as values, because IPC keeps only a thrown error's message. */
export function connectWindow(window: BrowserWindow, application: Application): void {
  const { webContents } = window;
  const { files } = application.services;
  const dialogs = new FileDialogs(window, application.services);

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
  handle(channels.call, z.object({ name: z.string(), input: z.unknown() }), async ({ name, input }) =>
    unwrap(await application.call(name, input)),
  );
  handle(channels.pickFiles, z.enum(['project', 'network']), (kind) => dialogs.pickFiles(kind));
  handle(channels.pickTarget, z.string().max(1000), (name) => dialogs.pickTarget(name));
  handle(channels.adoptFiles, z.array(z.string()), (paths) => {
    if (paths.includes('')) throw new HeadwaterError('bad-input', 'Only files on a disk can be dropped here.');
    return paths.map((file) => files.addSource(file));
  });
}
