import { Application } from '../../main/services/application';
import type { HostEvent } from '../../shared/bridge';
import type { CallInput, CallName, CallOutput } from '../../shared/calls';
import { unwrap } from '../../shared/errors';
import { dist, ensureBuilt, scratchFolder } from './build';

/** The services with a real pool and no window. `call` throws what the window would be told. */
export async function startServices({ home = scratchFolder() } = {}) {
  await ensureBuilt('node');
  const application = new Application({ distFolder: dist, homeFolder: home });
  const events: HostEvent[] = [];
  application.events.listen((event) => events.push(event));
  return {
    application,
    services: application.services,
    home,
    events,
    call: async <Name extends CallName>(name: Name, input: CallInput<Name>) =>
      unwrap(await application.call(name, input)) as CallOutput<Name>,
    close: () => application.close(),
  };
}
