import { loadClasses } from './load-classes';

/** The map's colours; reports use the light ones. None carries a meaning alone: sites differ in shape, and areas have borders. */
export interface Palette {
  land: string;
  sea: string;
  border: string;
  /** A link when there is no placement. */
  link: string;
  loads: string[];
  node: string;
  /** The rim that lifts marks and labels off what lies under them. */
  rim: string;
  site: string;
  today: string;
  onlyFirst: string;
  onlySecond: string;
  starved: string;
  bottleneck: string;
  /** Strong enough for a line. None is blue, which would pass for sea. */
  areas: string[];
  areaOpacity: number;
  label: string;
  siteLabel: string;
  focus: string;
}

export const palettes: Record<'light' | 'dark', Palette> = {
  light: {
    land: '#fbfaf7',
    sea: '#dde9f2',
    border: '#d3d2cf',
    link: '#8fa1b5',
    loads: loadClasses.map((load) => load.light),
    node: '#5d7086',
    rim: '#ffffff',
    site: '#14202e',
    today: '#b4470b',
    onlyFirst: '#00845f',
    onlySecond: '#a23fb5',
    starved: '#d61f4c',
    bottleneck: '#7a2fd0',
    areas: ['#12a06b', '#dba400', '#8560d8', '#ec6a2c', '#0c9fa8', '#dd4f9b', '#7fa512', '#96673c'],
    areaOpacity: 0.2,
    label: '#445365',
    siteLabel: '#0f1924',
    focus: '#0b8fd6',
  },
  dark: {
    land: '#1d2734',
    sea: '#0d141d',
    border: '#364352',
    link: '#5d7189',
    loads: loadClasses.map((load) => load.dark),
    node: '#9aabbe',
    rim: '#111923',
    site: '#ffffff',
    today: '#ffab6b',
    onlyFirst: '#3fdca9',
    onlySecond: '#e594f5',
    starved: '#ff5c7a',
    bottleneck: '#c69cff',
    areas: ['#2fd096', '#f2c744', '#a98aff', '#ff8c52', '#35c9dc', '#f77fbf', '#a9d844', '#cfa57c'],
    areaOpacity: 0.17,
    label: '#aebccb',
    siteLabel: '#ffffff',
    focus: '#62c8ff',
  },
};
