export interface LoadClass {
  label: string;
  /** Blue against orange, each step apart in lightness too, so that colour-blind readers can tell them. */
  light: string;
  dark: string;
}

export const loadClasses: readonly LoadClass[] = [
  { label: 'Unused', light: '#b4bdc9', dark: '#465264' },
  { label: 'Under 50%', light: '#62a8d8', dark: '#3f7fb5' },
  { label: '50 to 80%', light: '#1f5fa8', dark: '#8fd0ff' },
  { label: '80 to 100%', light: '#e8930c', dark: '#ffb638' },
  { label: 'Overloaded', light: '#b3123f', dark: '#ff5c7a' },
];

/** Index into `loadClasses`. An unlimited link that carries something has load 0. */
export function loadClassOf(flow: number, load: number): number {
  if (flow === 0) return 0;
  if (load > 1) return 4;
  return load >= 0.8 ? 3 : load >= 0.5 ? 2 : 1;
}
