/** Gives positions to the places that the files name only by town or ZIP code, and lists those that are in doubt. */
import { counted } from '../../../shared/format';
import type { UnsettledPlace } from '../../../shared/import/decision';
import { numberOrText } from '../../../shared/import/number';
import { labelOf, type NetworkNode } from '../../../shared/model/network';
import { describeTown, GAZETTEER_CREDIT, type Town } from '../../../shared/places';
import { hasPosition, isOnGlobe } from '../lanes';
import { loadGazetteer } from '../places/gazetteer';
import { lookUp, type Address, type Finding } from '../places/look-up';
import { badInput, listed, quoted } from '../reader';
import type { Build } from './build';

const MOST_SUGGESTED = 300;
const MOST_LISTED = 2000;
/** Names that no column calls towns are taken for towns if so many of them are. */
const SHARE_OF_TOWNS = 0.7;

interface Sought {
  address: Address;
  nodes: NetworkNode[];
  finding?: Finding;
}

const nameOf = ({ town, state, postcode, country }: Address): string =>
  [town ?? postcode, state, country].filter(Boolean).join(', ');

async function positionOf(name: string, at: string): Promise<Pick<Town, 'lon' | 'lat'>> {
  const [lat, lon, ...more] = at.split(',').map((part) => numberOrText(part.trim()));
  const isPosition = typeof lat === 'number' && typeof lon === 'number' && more.length === 0;
  if (isPosition && Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return { lon, lat };
  const town = isPosition ? undefined : (await lookUp([{ town: at }], undefined)).each[0].town;
  if (!town)
    throw badInput(
      `The place of ${quoted(name)}`,
      `${quoted(at)} is neither a latitude and longitude nor one clear town.`,
    );
  return town;
}

async function namesAsTowns(places: readonly NetworkNode[], { decisions }: Build): Promise<Map<NetworkNode, Address>> {
  const names = places.map((place) =>
    labelOf(place).replace(/\s+(warehouse|depot|dc|hub|shop|store)$|^(warehouse|depot|dc|hub|shop|store)\s+/i, ''),
  );
  const words = names.filter((name) => /^\p{L}[^\d]{3,}$/u.test(name));
  if (places.length < 2 || words.length < SHARE_OF_TOWNS * places.length) return new Map();
  const gazetteer = await loadGazetteer();
  const known = words.filter((name) => gazetteer.named(name.split(',')[0]).length > 0);
  if (known.length < SHARE_OF_TOWNS * places.length) return new Map();
  const evidence = `No column gives their positions, and ${listed(known, 3)} are towns.`;
  decisions.tell({ topic: 'names-as-towns', text: 'The names of places were taken for their towns.', evidence });
  return new Map(places.map((place, at) => [place, { town: names[at] }]));
}

async function findAll(sought: Sought[], { options, decisions }: Build): Promise<void> {
  if (sought.length === 0) return;
  if (options.country && !(await loadGazetteer()).countryCalled(options.country)) {
    throw badInput(`Unknown country ${quoted(options.country)}`, 'give its name or its two-letter code.');
  }
  const { each, inferredCountry, otherCountry } = await lookUp(
    sought.map(({ address }) => address),
    options.country,
  );
  sought.forEach((place, at) => (place.finding = each[at]));
  const found = sought.filter(({ finding }) => finding?.town).flatMap(({ nodes }) => nodes).length;
  decisions.note({
    topic: 'towns',
    text: `${counted(found, 'place was', 'places were')} found by town or ZIP code. Each is put at the centre.`,
    evidence: `${GAZETTEER_CREDIT}.`,
  });
  if (inferredCountry) {
    const names = new Intl.DisplayNames(['en'], { type: 'region' });
    decisions.tell({
      topic: 'country',
      text: `The towns were looked for in one country: ${names.of(inferredCountry)}.`,
      evidence: 'No column names their country, and that one has the most of them.',
      answers: otherCountry ? [{ label: `Look in ${names.of(otherCountry)}`, choice: { country: otherCountry } }] : [],
    });
  }
}

const suggestion = (name: string, town: Town): UnsettledPlace['suggestions'][number] => ({
  label: `${describeTown(town)}${town.population > 0 ? `, ${counted(town.population, 'person', 'people')}` : ''}`,
  choice: { places: [{ name, at: `${town.lat},${town.lon}` }] },
});

/** Returns the places that stay without a position. `isNeeded`: lanes are to be made from positions. */
export async function locate(places: readonly NetworkNode[], isNeeded: boolean, build: Build): Promise<NetworkNode[]> {
  const { options, decisions } = build;
  const onGlobe = isOnGlobe(places);
  const unplaced = places.filter((place) => !hasPosition(place, onGlobe));
  const unaddressed = unplaced.filter((place) => !build.addresses.has(place));
  const addresses = new Map([
    ...build.addresses,
    ...(isNeeded && onGlobe ? await namesAsTowns(unaddressed, build) : []),
  ]);
  if (
    unplaced.length === 0 ||
    (addresses.size === 0 && !options.places && (!isNeeded || unplaced.length === places.length))
  )
    return unplaced;

  const sought = new Map<string, Sought>();
  for (const place of unplaced.filter((each) => isNeeded || addresses.has(each))) {
    const address = (onGlobe && addresses.get(place)) || {};
    const key = nameOf(address) ? JSON.stringify(address) : place.id;
    if (!sought.get(key)?.nodes.push(place)) sought.set(key, { address, nodes: [place] });
  }
  await findAll(
    [...sought.values()].filter(({ address }) => nameOf(address)),
    build,
  );

  const chosen = new Map(options.places?.map(({ name, at }) => [name, at]));
  const doubtful = new Map<string, UnsettledPlace>();
  for (const { address, nodes, finding } of sought.values()) {
    const name = nameOf(address) || labelOf(nodes[0]);
    const at = chosen.get(name) ?? chosen.get(address.town ?? name) ?? chosen.get(nodes[0].id);
    const suggestions = at || finding?.town || doubtful.size >= MOST_SUGGESTED ? [] : (finding?.suggestions() ?? []);
    const position = at
      ? await positionOf(name, at)
      : (finding?.town ?? (options.doubtfulTowns === 'likeliest' ? suggestions[0] : undefined));
    for (const node of position ? nodes : []) Object.assign(node, { lon: position?.lon, lat: position?.lat });
    if (!position) doubtful.set(name, { name, suggestions: suggestions.map((town) => suggestion(name, town)) });
  }
  const left = unplaced.filter((place) => !hasPosition(place, onGlobe));
  if (doubtful.size === 0) return left;

  const listedPlaces = [...doubtful.values()].slice(0, MOST_LISTED);
  const evidence = `${counted(left.length, 'place has', 'places have')} no position, or a town that is not found or is one of several.`;
  if (!isNeeded || options.unplaced) {
    const fate = options.unplaced === 'drop' && isNeeded ? 'Left out' : 'Kept without a position';
    decisions.tell({
      topic: 'unplaced',
      text: `${fate}: ${listedPlaces.map(({ name }) => name).join('; ')}.`,
      evidence,
    });
    return left;
  }
  const them = left.length === 1 ? 'it' : 'them';
  const hasSuggestions = !options.doubtfulTowns && listedPlaces.some(({ suggestions }) => suggestions.length > 0);
  decisions.ask({
    topic: 'unplaced',
    text: left.length === 1 ? 'Where is this place?' : 'Where are these places?',
    evidence,
    places: listedPlaces,
    answers: [
      ...(hasSuggestions
        ? [{ label: 'Take the first suggestion for each', choice: { doubtfulTowns: 'likeliest' as const } }]
        : []),
      { label: `Leave ${them} out`, choice: { unplaced: 'drop' }, taken: options.lanes !== undefined },
      { label: `Keep ${them}, without lanes`, choice: { unplaced: 'keep' }, taken: options.lanes === undefined },
    ],
  });
  return left;
}
