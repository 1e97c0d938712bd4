import { computed, markRaw, ref, shallowRef, watch, type Ref } from 'vue';
import { toFailure } from '../../shared/errors';
import type { StoredLayout } from '../../shared/map-view';
import { adaptLayout, givenPositions, isComplete } from '../../shared/map/positions';
import { spreadOut, type Sheet } from '../../shared/map/sheet';
import type { Network } from '../../shared/model/network';
import type { ModelRef } from '../../shared/project';
import { call } from '../api';
import { useLibraryStore } from '../stores/library';
import { useProjectStore } from '../stores/project';

export interface SheetState {
  /** Null while the layout is awaited. That of a large network follows an edit one task later. */
  sheet: Readonly<Ref<Sheet | null>>;
  /** Tells one imported network from another; edits and rules leave it as it is. */
  origin: Readonly<Ref<string>>;
  failure: Readonly<Ref<string | null>>;
  retry(): void;
}

/** From this many nodes and links, the panels and the map together would stall the window. */
const LARGE = 50_000;

/** A large network as it was one task ago, so that an edit's work is done in two parts. Another origin shows at once. */
function useLagging(network: () => Network, origin: Readonly<Ref<string>>): Readonly<Ref<Network>> {
  const late = shallowRef({ network: network(), origin: origin.value });
  watch([network, origin], ([now, from], _, onCleanup) => {
    const timer = setTimeout(() => (late.value = { network: now, origin: from }));
    onCleanup(() => clearTimeout(timer));
  });
  return computed(() => {
    const isLarge = network().nodes.length + network().links.length >= LARGE;
    return isLarge && late.value.origin === origin.value ? late.value.network : network();
  });
}

/** Positions for a network. Only one whose nodes do not all state theirs asks for the stored layout. */
export function useSheet(props: { model: ModelRef; network: Network }, startsOnWorld: () => boolean): SheetState {
  const project = useProjectStore();
  const library = useLibraryStore();
  const stored = shallowRef<{ origin: string; layout: StoredLayout } | null>(null);
  const failure = ref<string | null>(null);

  const origin = computed(() => {
    const { model } = props;
    const scenario = 'scenarioId' in model ? project.scenario(model.scenarioId) : null;
    const run = 'runId' in model ? project.runs.find(({ id }) => id === model.runId) : null;
    const inputs = scenario ? project.inputsOf(scenario) : run && library.run(run)?.inputs;
    return `${project.identity} ${inputs?.snapshot}`;
  });
  const network = useLagging(() => props.network, origin);
  const given = computed(() => {
    const layout = givenPositions(network.value, network.value.nodes.length === 0 ? startsOnWorld() : undefined);
    return isComplete(layout) ? layout : null;
  });
  const awaited = computed(() => (given.value || stored.value?.origin === origin.value ? null : origin.value));

  async function fetchLayout(): Promise<void> {
    const asked = awaited.value;
    failure.value = null;
    if (asked === null) return;
    try {
      const layout = markRaw(await call('map:layout', { model: props.model }));
      if (asked === awaited.value) stored.value = { origin: asked, layout };
    } catch (error) {
      if (asked === awaited.value) failure.value = toFailure(error).message;
    }
  }
  watch(awaited, fetchLayout, { immediate: true });

  const sheet = computed((before?: Sheet | null) => {
    if (awaited.value !== null) return null;
    return markRaw(spreadOut(network.value, given.value ?? adaptLayout(stored.value!.layout, network.value), before));
  });
  // The first click on a node would otherwise wait for this too.
  watch(sheet, (shown) => shown && globalThis.requestIdleCallback?.(shown.linkIndex), { immediate: true });

  return { sheet, origin, failure, retry: () => void fetchLayout() };
}
