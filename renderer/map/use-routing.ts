import { defineStore, storeToRefs } from 'pinia';
import { computed, markRaw, onScopeDispose, ref, shallowRef, watch, type Ref } from 'vue';
import type { Routing } from '../../shared/map-view';
import type { Network } from '../../shared/model/network';
import { hasTerms } from '../../shared/model/terms';
import type { ModelRef } from '../../shared/project';
import type { PlacementCheck } from '../../shared/result';
import { call, reportFailure, startTask, type Task } from '../api';
import { useWorkspaceStore } from '../stores/workspace';

export interface RoutingRequest {
  model: ModelRef | null;
  network: Network | null;
  sources: string[] | null;
  /** Ask first whether the sources fit, which is answered sooner. */
  checkFirst?: boolean;
}

export interface RoutingState {
  /** Indexed as the network asked about. While `pending` it is the previous placement's, so that nothing flickers. */
  routing: Readonly<Ref<Routing | null>>;
  check: Readonly<Ref<PlacementCheck | null>>;
  pending: Readonly<Ref<boolean>>;
}

/** How long the previous verdict may stay on show while the next is awaited. */
const STALE_CHECK_MS = 200;

const sameIds = (one: readonly { id: string }[], other: readonly { id: string }[]): boolean =>
  one === other || (one.length === other.length && one.every((item, position) => item.id === other[position].id));

/** Follows a placement. A request that a newer one overtakes is stopped, and its answer dropped. */
export function useRouting(request: () => RoutingRequest): RoutingState {
  const answer = shallowRef<{ network: Network; routing: Routing } | null>(null);
  const check = shallowRef<PlacementCheck | null>(null);
  const pending = ref(false);
  let latest = 0;
  let task: Task<Routing> | null = null;
  let staleTimer: ReturnType<typeof setTimeout> | undefined;

  function abandon(): void {
    latest++;
    clearTimeout(staleTimer);
    task?.stop();
    task = null;
  }

  function showCheck(verdict: PlacementCheck): void {
    clearTimeout(staleTimer);
    check.value = markRaw(verdict);
  }

  async function refresh(): Promise<void> {
    abandon();
    const own = latest;
    const { model, network, sources, checkFirst } = request();
    pending.value = !!(model && network && sources);
    if (!model || !network || !sources) return void (answer.value = check.value = null);
    staleTimer = setTimeout(() => (check.value = null), STALE_CHECK_MS);
    try {
      if (checkFirst) {
        const verdict = await call('placement:check', { model, sources });
        if (own !== latest) return;
        showCheck(verdict);
      }
      task = startTask('map:routing', { model, sources });
      const routing = await task.result;
      if (own !== latest) return;
      // The project can change before the window hears of it; the request that follows will mend that.
      const matches =
        routing.servedBy.length === network.nodes.length && routing.linkFlow.length === network.links.length;
      answer.value = matches ? { network, routing: markRaw(routing) } : null;
      if (!checkFirst) showCheck(routing);
    } catch (error) {
      if (own !== latest) return;
      answer.value = check.value = null;
      reportFailure(error);
    }
    task = null;
    pending.value = false;
  }

  const network = computed(() => request().network);
  watch([network, () => request().sources], refresh, { immediate: true });
  onScopeDispose(abandon);

  const routing = computed(() => {
    const [now, then] = [network.value, answer.value?.network];
    return now && then && sameIds(now.nodes, then.nodes) && sameIds(now.links, then.links)
      ? answer.value!.routing
      : null;
  });
  return { routing, check, pending };
}

const useShownRoutingStore = defineStore('shown-routing', () => {
  const workspace = useWorkspaceStore();
  return useRouting(() => ({
    model: workspace.model,
    // A scenario whose rules cannot be applied has no model to route on.
    network: workspace.resolved?.failure ? null : workspace.network,
    sources: workspace.sources,
    // Under terms a check finds the whole flow too, and is no sooner.
    checkFirst: workspace.byHand && !hasTerms(workspace.network?.terms),
  }));
});

/** The routing of the workspace's placement, fetched once for the map, the tables and the details. */
export const useShownRouting = (): RoutingState => storeToRefs(useShownRoutingStore());
