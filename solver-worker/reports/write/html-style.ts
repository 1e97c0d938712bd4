import { ink } from '../theme';

/** The report's whole style sheet: it names no font file or image, so that the page stands alone. */
export const htmlStyle = `
* { box-sizing: border-box; }
body { margin: 0; background: ${ink.panel}; color: ${ink.text}; overflow-wrap: break-word;
  font: 15px/1.5 system-ui, 'Segoe UI', 'Helvetica Neue', Arial, sans-serif; }
main { max-width: 900px; margin: 32px auto; padding: 48px 64px; background: ${ink.paper};
  border-top: 8px solid ${ink.accent}; box-shadow: 0 1px 6px #16222e22; }
h1 { margin: 20px 0 0; font-size: 32px; line-height: 1.2; }
h2 { margin: 44px 0 12px; padding-bottom: 6px; border-bottom: 2px solid ${ink.accent}; font-size: 21px; }
h2.headline { margin: 28px 0 6px; padding: 0; border: 0; color: ${ink.accent}; font-size: 25px; line-height: 1.25; }
p { margin: 8px 0; }
a { color: ${ink.accent}; }
.muted, .subtitle { color: ${ink.muted}; }
.muted { font-size: 13px; }
.masthead { display: flex; justify-content: space-between; gap: 16px; color: ${ink.muted}; font-size: 13px; }
.masthead b { color: ${ink.accent}; letter-spacing: 0.08em; text-transform: uppercase; }
.alert { margin: 16px 0; padding: 10px 16px; border-left: 4px solid; }
.alert strong { display: block; }
.alert.danger { background: ${ink.dangerSoft}; color: ${ink.danger}; }
.alert.warning { background: ${ink.warningSoft}; color: ${ink.warning}; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 12px; margin: 20px 0; }
.figures div { padding: 12px 16px; border-radius: 6px; background: ${ink.panel}; }
.figures dt, .figures small { color: ${ink.muted}; font-size: 13px; }
.figures dd { margin: 0; }
.figures b { display: block; font-size: 27px; line-height: 1.3; }
.facts div { display: grid; grid-template-columns: 160px minmax(0, 1fr); gap: 16px; padding: 8px 0;
  border-bottom: 1px solid ${ink.rule}; }
.facts dt { font-weight: 600; }
.facts dd { margin: 0; white-space: pre-line; }
figure { margin: 20px 0; }
figure > svg { display: block; width: 100%; height: auto; }
caption, figcaption { padding-bottom: 6px; font-weight: 600; text-align: left; }
.table { margin: 20px 0 8px; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 8px; border-bottom: 1px solid ${ink.rule}; text-align: left; vertical-align: top; }
th { background: ${ink.panel}; color: ${ink.muted}; font-size: 12.5px; vertical-align: bottom; }
th.number, td.number { text-align: right; }
td.number { white-space: nowrap; }
tr.marked { background: ${ink.accentSoft}; font-weight: 600; }
.bar { float: left; width: 56px; height: 7px; margin-top: 7px; background: ${ink.rule}; }
.bar i { display: block; height: 100%; background: ${ink.bar}; }
td.load { width: 136px; min-width: 136px; }
td.over { color: ${ink.danger}; font-weight: 600; }
td.over .bar i { background: ${ink.danger}; }
nav { display: flex; flex-wrap: wrap; gap: 6px; margin-top: 28px; font-size: 13px; }
nav a { padding: 3px 11px; border-radius: 14px; background: ${ink.accentSoft}; text-decoration: none; }
.number + :not(.number) { padding-left: 24px; }
@media (max-width: 700px) {
  main { margin: 0; padding: 24px 16px; }
  .facts div { grid-template-columns: minmax(0, 1fr); gap: 0; }
}
@media print {
  body { background: none; font-size: 12px; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
  main { max-width: none; margin: 0; padding: 12px 0 0; box-shadow: none; }
  header { break-after: page; }
  nav { display: none; }
  h2 { break-after: avoid; }
  table { font-size: 11px; }
  figure, tr, .facts div { break-inside: avoid; }
}
`;
