import { computed, reactive, shallowRef, watch, type Ref } from 'vue';
import { loadBaseMap, type BaseMap } from '../../shared/map/base-map';
import { palettes } from '../../shared/map/palette';
import type { Meridian } from '../../shared/map/projection';
import { composeScene, siteKinds, toIndices, USUAL_LAYERS, type Layers, type Scene } from '../../shared/map/scene';
import { indicesOf, type Sheet } from '../../shared/map/sheet';
import type { Network } from '../../shared/model/network';
import type { ModelRef } from '../../shared/project';
import { isInfeasible } from '../../shared/result';
import { attempt } from '../api';
import { useSelectionStore } from '../stores/selection';
import { useWorkspaceStore } from '../stores/workspace';
import { useThemeStore } from '../ui/theme';
import type { MapOverlay, OverlaidMarks } from './paint/overlay';
import { useRouting, useShownRouting } from './use-routing';
import { useTowns } from './use-towns';

interface Subject {
  model: ModelRef;
  network: Network;
  sources: string[] | null;
  otherSources?: string[] | null;
  today?: readonly string[] | null;
  overlay?: MapOverlay | null;
}

export interface SceneState {
  scene: Readonly<Ref<Scene | null>>;
  marks: Readonly<Ref<OverlaidMarks | null>>;
  /** The sheet, the routing or the base map is still to come. */
  awaiting: Readonly<Ref<boolean>>;
}

/** One choice for all maps. */
export const layers = reactive<Layers>({ ...USUAL_LAYERS });

// Read while the welcome page is idle, so that the first map need not wait for it. `useBaseMap` reports a failure.
globalThis.requestIdleCallback?.(() => void loadBaseMap(0).catch(() => {}));

/** Undefined while it loads, and null for a network that is not geographic. */
export function useBaseMap(sheet: Readonly<Ref<Sheet | null>>): Readonly<Ref<BaseMap | null | undefined>> {
  const loaded = shallowRef<{ meridian: Meridian; baseMap: BaseMap | null } | null>(null);
  const meridian = computed(() => sheet.value?.plane.meridian ?? null);
  async function load(wanted: Meridian | null): Promise<void> {
    if (wanted === null) return;
    const baseMap = (await attempt(() => loadBaseMap(wanted))) ?? null;
    if (wanted === meridian.value) loaded.value = { meridian: wanted, baseMap };
  }
  watch(meridian, load, { immediate: true });
  return computed(() => {
    if (meridian.value === null) return null;
    return loaded.value?.meridian === meridian.value ? loaded.value.baseMap : undefined;
  });
}

export function useScene(subject: Subject, sheet: Readonly<Ref<Sheet | null>>): SceneState {
  const selection = useSelectionStore();
  const theme = useThemeStore();
  const workspace = useWorkspaceStore();
  const baseMap = useBaseMap(sheet);
  const towns = useTowns(sheet);

  // Two placements have no one routing, and an overlay takes its place.
  const routed = computed(() =>
    subject.otherSources || (subject.overlay && !subject.overlay.withFlow) ? null : subject.sources,
  );
  const isShown = computed(() => subject.network === workspace.network && routed.value === workspace.sources);
  const shown = useShownRouting();
  const own = useRouting(() => ({
    model: subject.model,
    network: subject.network,
    sources: isShown.value ? null : routed.value,
  }));
  const routing = computed(() => (isShown.value ? shown : own).routing.value);
  const hopeless = computed(() => {
    const outcome = isShown.value && !subject.sources ? workspace.run?.outcome : undefined;
    return outcome && isInfeasible(outcome) ? outcome : null;
  });

  const lagging = computed(() => !!sheet.value && sheet.value.network !== subject.network);
  const scene = computed((previous?: Scene | null) => {
    if (!sheet.value) return null;
    // The routing is of the network that the sheet has yet to show.
    if (lagging.value) return previous ?? null;
    const basis = {
      sheet: sheet.value,
      palette: palettes[theme.name],
      layers: { ...layers },
      baseMap: baseMap.value ?? null,
      routing: routing.value,
    };
    return composeScene(basis, (routing.value ?? hopeless.value)?.regions ?? []);
  });
  const sites = computed(() => sheet.value && siteKinds(sheet.value, subject.sources, subject.otherSources));
  const marks = computed((previous?: OverlaidMarks | null) => {
    if (!sheet.value || !sites.value) return null;
    if (lagging.value) return previous ?? null;
    const highlighted = selection.highlighted && toIndices(sheet.value, selection.highlighted);
    return {
      sites: sites.value,
      today: new Set(indicesOf(sheet.value.nodeIndex, subject.today ?? [])),
      overlay: subject.overlay,
      towns: towns.value,
      selected: toIndices(sheet.value, selection.selected),
      highlighted: highlighted && highlighted.nodes.length + highlighted.links.length > 0 ? highlighted : null,
    };
  });
  const awaiting = computed(
    () => lagging.value || (isShown.value ? shown : own).pending.value || baseMap.value === undefined,
  );
  return { scene, marks, awaiting };
}
