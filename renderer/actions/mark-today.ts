import { call } from '../api';
import { useProjectStore } from '../stores/project';
import { useWorkspaceStore } from '../stores/workspace';

/** Makes these today's sites, in the network on show; none forgets them. Answers whether that was saved. */
export async function markToday(sites: readonly string[]): Promise<boolean> {
  const networkId = useWorkspaceStore().scenario?.networkId;
  if (networkId === undefined) return false;
  const sources = sites.length > 0 ? [...sites] : null;
  return (await useProjectStore().change(() => call('network:set-baseline', { networkId, sources }))) !== undefined;
}
