/** A town of the bundled gazetteer. */
export interface Town {
  name: string;
  /** Its two-letter code. */
  country: string;
  /** The gazetteer's code for the state or province: "IL" in the United States, and mostly a number elsewhere. */
  region: string;
  population: number;
  lon: number;
  lat: number;
  /** Part of a city, or a place that is no more. */
  isDistrict?: boolean;
}

export const GAZETTEER_CREDIT = 'Towns and ZIP codes: GeoNames, CC BY 4.0';

/** "Springfield, IL, US". */
export const describeTown = ({ name, region, country }: Town): string =>
  [name, ...(/^[A-Z]{2,3}$/.test(region) ? [region] : []), country].join(', ');
