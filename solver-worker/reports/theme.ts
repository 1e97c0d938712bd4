/** The colours of every report. They are made for paper, so there is no dark variant. */
export const ink = {
  text: '#16222e',
  muted: '#566573',
  rule: '#d9e0e6',
  panel: '#f3f6f9',
  accent: '#0b5c8f',
  accentSoft: '#e3eff8',
  bar: '#5b9bc8',
  danger: '#a82a12',
  dangerSoft: '#fcebe6',
  warning: '#7a4e00',
  warningSoft: '#fff3d6',
  paper: '#ffffff',
} as const;

export const alertColours = {
  danger: { strong: ink.danger, soft: ink.dangerSoft },
  warning: { strong: ink.warning, soft: ink.warningSoft },
} as const;

/** The width of a page's text, in points. Figures are drawn to it. */
export const TEXT_WIDTH = 499;
