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

/** For the parts of a total, as in the window. They can be told apart by those who confuse red and green. */
export const partColours = ['#0072b2', '#e69f00', '#009e73', '#cc79a7'] as const;

export const alertColours = {
  danger: { strong: ink.danger, soft: ink.dangerSoft },
  warning: { strong: ink.warning, soft: ink.warningSoft },
} as const;

/** The width of a page's text, in points. Figures are drawn to it. */
export const TEXT_WIDTH = 499;
