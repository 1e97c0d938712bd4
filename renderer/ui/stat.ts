/** A headline figure. */
export interface Stat {
  label: string;
  value: string;
  /** Written small, after the value: " a year". */
  unit?: string;
  bad?: boolean;
  help?: string;
}
