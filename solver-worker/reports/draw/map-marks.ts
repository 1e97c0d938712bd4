import { loadClasses } from '../../../shared/map/load-classes';
import { ink } from '../theme';
import { polygonPath, type PathShape } from './drawing';

/** How each thing on a map looks. The legend draws its samples with the same functions. */
export const mapInk = {
  sea: '#e9f1f7',
  land: '#fcfcfa',
  coast: '#bccad6',
  border: '#d3d9df',
  node: '#5d6b79',
  label: '#3a4855',
  trouble: loadClasses[loadClasses.length - 1].light,
  areas: ['#8fd3b6', '#c5b3e6', '#f2d98a', '#f3b5c4', '#9fd4e8', '#cfdc8f', '#d9bfa5'],
} as const;

export const diamondPath = (x: number, y: number, reach: number): string =>
  polygonPath([
    [x, y - reach],
    [x + reach, y],
    [x, y + reach],
    [x - reach, y],
  ]);

export const siteMarks = (path: string, strokeWidth: number): PathShape => ({
  path,
  fill: ink.text,
  stroke: ink.paper,
  strokeWidth,
});

export const nodeMarks = (path: string, strokeWidth: number): PathShape => ({
  path,
  fill: ink.paper,
  stroke: mapInk.node,
  strokeWidth,
});

export const starvedMarks = (path: string, strokeWidth: number): PathShape => ({
  path,
  stroke: mapInk.trouble,
  strokeWidth,
});

export const areaMarks = (path: string, colour: number, strokeWidth: number): PathShape => ({
  path,
  stroke: mapInk.areas[colour],
  strokeWidth,
  opacity: 0.4,
});

/** The key to the links: load classes, or in a network that nothing fits, the links that are to blame. */
export const linkKinds = (routed: boolean): { label: string; colour: string }[] =>
  routed
    ? loadClasses.map(({ label, light }) => ({ label, colour: light }))
    : [
        { label: 'Link', colour: loadClasses[0].light },
        { label: 'Limits a starved region', colour: mapInk.trouble },
      ];
