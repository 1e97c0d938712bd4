import type { Town } from '../../shared/places';
import { loadGazetteer, loadTowns } from '../import/places/gazetteer';
import { lookUp } from '../import/places/look-up';

const MOST_OFFERED = 4;
/** Enough to name a town in any view down to a county. */
const LEAST_POPULATION_ON_MAP = 15_000;

export const placeJobs = {
  /** For a name as it is typed: "Leeds", "Portland, OR" or a US ZIP code. */
  async findTowns({ name }: { name: string }): Promise<Town[]> {
    const gazetteer = await loadGazetteer();
    const [{ town }] = (
      await lookUp([/^\d{5}$/.test(name) ? { postcode: name, country: 'US' } : { town: name }], undefined)
    ).each;
    const others = [...gazetteer.named(name), ...gazetteer.similar(name, () => true, MOST_OFFERED)];
    return [...new Set(town ? [town, ...others] : others)].slice(0, MOST_OFFERED);
  },

  /** Largest first. */
  async townsForMap(): Promise<Pick<Town, 'name' | 'lon' | 'lat'>[]> {
    const towns = (await loadTowns()).filter(
      ({ population, isDistrict }) => population >= LEAST_POPULATION_ON_MAP && !isDistrict,
    );
    return towns.map(({ name, lon, lat }) => ({ name, lon, lat }));
  },
};
