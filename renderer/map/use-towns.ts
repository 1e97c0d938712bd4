import { computed, ref, shallowRef, watch, type Ref } from 'vue';
import type { CallOutput } from '../../shared/calls';
import { mercator } from '../../shared/map/projection';
import type { Sheet } from '../../shared/map/sheet';
import { attempt, call } from '../api';
import type { PlacedTown } from './paint/towns';

/** Reading the gazetteer takes a moment of the thread that a new map needs first. */
const WAIT_MS = 2000;

/** One choice for all maps. */
export const showsTowns = ref(true);

const towns = shallowRef<CallOutput<'places:towns'>>([]);
let isAsked = false;

async function loadTowns(): Promise<void> {
  if (isAsked) return;
  isAsked = true;
  await attempt(async () => (towns.value = await call('places:towns', {})));
}

/** The gazetteer's towns on the map's plane, largest first. They are fetched once a geographic map wants them. */
export function useTowns(sheet: Readonly<Ref<Sheet | null>>): Readonly<Ref<PlacedTown[]>> {
  const meridian = computed(() => (showsTowns.value ? (sheet.value?.plane.meridian ?? null) : null));
  watch(
    meridian,
    (wanted, _, onCleanup) => {
      const timer = wanted === null ? undefined : setTimeout(loadTowns, WAIT_MS);
      onCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );
  return computed(() => {
    if (meridian.value === null) return [];
    const project = mercator(meridian.value);
    return towns.value.map(({ name, lon, lat }) => {
      const [x, y] = project([lon, lat])!;
      return { name, x, y };
    });
  });
}
