import { loadClasses } from '../../shared/map/load-classes';
import type { ThemeName } from '../ui/theme';

/** The map's colours. None carries a meaning alone: sites differ in shape, and areas have borders. */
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
  onlyFirst: string;
  onlySecond: string;
  starved: string;
  bottleneck: string;
  areas: string[];
  areaOpacity: number;
  label: string;
  siteLabel: string;
  focus: string;
}

export const palettes: Record<ThemeName, Palette> = {
  light: {
    land: '#fbfaf7',
    sea: '#dde9f2',
    border: '#d3d2cf',
    link: '#8fa1b5',
    loads: loadClasses.map((load) => load.light),
    node: '#5d7086',
    rim: '#ffffff',
    site: '#14202e',
    onlyFirst: '#00845f',
    onlySecond: '#a23fb5',
    starved: '#d61f4c',
    bottleneck: '#7a2fd0',
    areas: ['#19a974', '#f0c419', '#9378e0', '#ee8f3d', '#8fbf2f'],
    areaOpacity: 0.17,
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
    onlyFirst: '#3fdca9',
    onlySecond: '#e594f5',
    starved: '#ff5c7a',
    bottleneck: '#c69cff',
    areas: ['#1fd6a0', '#3d8bff', '#a273ff', '#20c8ee', '#8fdc5a'],
    areaOpacity: 0.13,
    label: '#aebccb',
    siteLabel: '#ffffff',
    focus: '#62c8ff',
  },
};
