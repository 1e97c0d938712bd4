/** The IPC channels between the preload and the main process. */
export const channels = {
  call: 'call',
  listen: 'listen',
  event: 'event',
  pickFiles: 'pick-files',
  adoptFiles: 'adopt-files',
  pickTarget: 'pick-target',
} as const;
