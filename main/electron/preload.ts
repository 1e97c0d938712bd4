import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge, HostEvent } from '../../shared/bridge';
import { EventInbox } from '../event-inbox';
import { channels } from './channels';

const inbox = new EventInbox();
ipcRenderer.on(channels.event, (_, event: HostEvent) => inbox.deliver(event));
void ipcRenderer.invoke(channels.listen);

/** Read here, where the page cannot forge it. Before Electron 32 a File carried its own path. */
const pathOf = (file: File): string => {
  if (webUtils) return webUtils.getPathForFile(file);
  return Reflect.get(File.prototype, 'path', file) as string;
};

const bridge: Bridge<File> = {
  host: 'electron',
  call: (name, input) => ipcRenderer.invoke(channels.call, { name, input }),
  onEvent: (listener) => inbox.listen(listener),
  pickFiles: (kind) => ipcRenderer.invoke(channels.pickFiles, kind),
  adoptFiles: async (files) => ipcRenderer.invoke(channels.adoptFiles, files.map(pathOf)),
  pickTarget: (suggestedName) => ipcRenderer.invoke(channels.pickTarget, suggestedName),
  deliver: async () => ({ ok: true, value: null }),
};

contextBridge.exposeInMainWorld('headwater', bridge);
