/** Finds addresses in the gazetteer. A place is found only if there is no real doubt which it is. */
import type { Town } from '../../../shared/places';
import { foldName, loadGazetteer, loadZipCodes, type Gazetteer, type ZipCodes } from './gazetteer';

/** A town so many times the size of any namesake is the one that people mean. */
const CLEAR_LEAD = 10;
const MOST_SUGGESTIONS = 3;
/** A list is of one country if that has this share of its names, in towns nearly as large as the world's largest. */
const SHARE_OF_NAMES = 0.8;
const SHARE_OF_SIZE = 0.93;
/** Of the addresses with a postcode or a state, so many have to fit the United States. */
const SHARE_AGREEING = 0.6;

export interface Address {
  town?: string;
  state?: string;
  country?: string;
  postcode?: string;
  /** Its column is headed as US ZIP codes are. */
  isZip?: boolean;
}

export interface Finding {
  town?: Town;
  /** If it was not found: the towns that it may be, worked out when asked for. */
  suggestions(): Town[];
}

interface Findings {
  each: Finding[];
  /** That of the addresses which name none, where their towns make it plain. */
  inferredCountry?: string;
  /** The next likeliest. */
  otherCountry?: string;
}

/** "Portland, OR" and "Lyon, France". */
function takeApart(address: Address, gazetteer: Gazetteer, zipCodes: ZipCodes | undefined): Address {
  const [town, ...rest] = address.town?.split(',').map((part) => part.trim()) ?? [];
  const whole = {
    ...address,
    country: address.country && (gazetteer.countryCalled(address.country) ?? address.country),
  };
  const stateOf = (text: string): string | undefined =>
    zipCodes?.stateCalled(text) ?? (/^[A-Z]{2}$/i.test(text) ? text.toUpperCase() : undefined);
  if (address.state) whole.state = stateOf(address.state) ?? address.state;
  if (rest.length === 0 || gazetteer.named(address.town ?? '').length > 0) return whole;
  whole.town = town;
  for (const part of rest) {
    const state = stateOf(part);
    const isState =
      state !== undefined && gazetteer.named(town).some(({ country, region }) => country === 'US' && region === state);
    if (isState) whole.state = state;
    else whole.country ??= gazetteer.countryCalled(part) ?? (state ? 'US' : part);
  }
  return whole;
}

function inferCountry(names: readonly string[], gazetteer: Gazetteer): Omit<Findings, 'each'> {
  const weightOf = ({ population }: Town): number => Math.log(population + 1000);
  const scores = new Map<string, { names: number; size: number; largest: number }>();
  const known = names.map((name) => gazetteer.named(name)).filter((towns) => towns.length > 0);
  for (const towns of known) {
    for (const town of towns.filter(
      ({ country }, at) => towns.findIndex((other) => other.country === country) === at,
    )) {
      const { names: count = 0, size = 0, largest = 0 } = scores.get(town.country) ?? {};
      scores.set(town.country, {
        names: count + 1,
        size: size + weightOf(town),
        largest: largest + weightOf(towns[0]),
      });
    }
  }
  const [[country, best] = [], [otherCountry] = []] = [...scores].sort(([, a], [, b]) => b.size - a.size);
  const isPlain =
    best &&
    known.length > 1 &&
    best.names >= SHARE_OF_NAMES * known.length &&
    best.size >= SHARE_OF_SIZE * best.largest;
  return isPlain ? { inferredCountry: country, otherCountry } : {};
}

function findTown({ town: name = '', state, country }: Address, isInferred: boolean, gazetteer: Gazetteer): Finding {
  const isInCountry = (town: Town): boolean => country === undefined || town.country === country;
  // Only the United States have their states' usual codes.
  const isAllowed = (town: Town): boolean =>
    isInCountry(town) && (state === undefined || town.country !== 'US' || town.region === state);
  const named = gazetteer.named(name).filter(isAllowed);
  const inState = named.filter(({ region }) => region === state);
  const [first, second] = inState.length > 0 ? inState : named;
  // A guessed country must not turn Paris into a village of that name.
  const [largest] = isInferred ? gazetteer.named(name) : [first];
  const isClear = first && (!second || first.population >= CLEAR_LEAD * Math.max(1, second.population));
  if (isClear && largest.population <= CLEAR_LEAD ** 2 * Math.max(1000, first.population))
    return { town: first, suggestions: () => [] };
  return {
    suggestions() {
      const elsewhere = gazetteer.named(name).filter((town) => isInferred || isInCountry(town));
      return [
        ...new Set([
          ...named,
          ...(named.length > 1 ? [] : [...elsewhere.slice(0, 1), ...gazetteer.similar(name, isAllowed)]),
        ]),
      ].slice(0, MOST_SUGGESTIONS);
    },
  };
}

/** Other countries have codes of five digits too, so a code counts as American only if something else says so. */
function areZipCodes(addresses: readonly Address[], zipCodes: ZipCodes): boolean {
  const coded = addresses.filter(({ postcode, country }) => postcode !== undefined && country === undefined);
  const agreeing = coded.filter(({ postcode = '', town, isZip }) => {
    const found = zipCodes.find(postcode);
    return found && (town === undefined ? isZip : foldName(town) === foldName(found.name));
  });
  return agreeing.length > coded.length * SHARE_AGREEING;
}

/** "Birmingham, AL" is not in England. One such pair may be chance, as other countries have two-letter regions too. */
function areInUsStates(addresses: readonly Address[], gazetteer: Gazetteer): boolean {
  const withState = addresses.filter(({ state, country }) => state !== undefined && country === undefined);
  const agreeing = withState.filter(({ town = '', state }) =>
    gazetteer.named(town).some(({ country, region }) => country === 'US' && region === state),
  );
  return agreeing.length > withState.length * SHARE_AGREEING;
}

export async function lookUp(given: readonly Address[], chosenCountry: string | undefined): Promise<Findings> {
  const gazetteer = await loadGazetteer();
  const mayBeAmerican = ({ country = chosenCountry ?? 'US' }: Address): boolean =>
    gazetteer.countryCalled(country) === 'US';
  const needsZipCodes = (address: Address): boolean =>
    mayBeAmerican(address) &&
    (address.postcode !== undefined || (address.state ?? address.town?.split(',')[1] ?? '').trim().length > 2);
  const zipCodes = given.some(needsZipCodes) ? await loadZipCodes() : undefined;
  const fallback = chosenCountry && gazetteer.countryCalled(chosenCountry);
  const parted = given
    .map((address) => takeApart(address, gazetteer, zipCodes))
    .map((address) => ({ ...address, country: address.country ?? fallback }));
  const areAmerican = areInUsStates(parted, gazetteer);
  const addresses = parted.map((address) =>
    areAmerican && address.state !== undefined ? { ...address, country: address.country ?? 'US' } : address,
  );

  const bare = addresses.filter(({ country, town }) => country === undefined && town !== undefined);
  const { inferredCountry, otherCountry } = inferCountry([...new Set(bare.map(({ town = '' }) => town))], gazetteer);
  const allZip = zipCodes !== undefined && areZipCodes(addresses, zipCodes);
  const each = addresses.map((address): Finding => {
    const isAmerican = address.country === 'US' || (address.country === undefined && allZip);
    const byCode = isAmerican && address.postcode !== undefined ? zipCodes?.find(address.postcode) : undefined;
    if (byCode || address.town === undefined) return { town: byCode, suggestions: () => [] };
    const isInferred = address.country === undefined && inferredCountry !== undefined;
    return findTown({ ...address, country: address.country ?? inferredCountry }, isInferred, gazetteer);
  });
  return { each, inferredCountry, otherCountry };
}
