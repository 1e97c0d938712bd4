import { formatDate } from '../compose/dates';
import { RIGHT_TO_LEFT_NAME } from '../fonts/scripts';
import type { Alert, Block, Fact, Figure, Report } from '../model';
import { figureText, formatCell, isNumeric, type Cell, type Column, type ReportTable } from '../table';
import { htmlStyle } from './html-style';
import { escaped } from './markup';
import { toSvg } from './svg';

/** Even if a name did slip through as markup, the page could run nothing and fetch nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

/** Text between tags. Each right-to-left name is set apart, so that lists and arrows keep their order. */
const prose = (text: string): string =>
  each(text.split(RIGHT_TO_LEFT_NAME), (part, at) => (at % 2 === 0 ? escaped(part) : `<bdi>${escaped(part)}</bdi>`));

const each = <Item>(items: readonly Item[], write: (item: Item, position: number) => string): string =>
  items.map(write).join('');

function cellHtml(cell: Cell, column: Column): string {
  const text = prose(formatCell(cell, column.kind, column));
  if (column.kind !== 'load' || typeof cell !== 'number') {
    return isNumeric(column) ? `<td class="number">${text}</td>` : `<td>${text}</td>`;
  }
  const bar = `<span class="bar"><i style="width:${Math.round(Math.min(cell, 1) * 100)}%"></i></span>`;
  return `<td class="number load${cell > 1 ? ' over' : ''}">${bar}${text}</td>`;
}

function tableHtml({ title, columns, rows, marked, footnote }: ReportTable): string {
  const head = each(
    columns,
    (column) => `<th${isNumeric(column) ? ' class="number"' : ''}>${prose(column.label)}</th>`,
  );
  const body = each(rows, (cells, row) => {
    const content = each(cells, (cell, position) => cellHtml(cell, columns[position]));
    return `<tr${row === marked ? ' class="marked"' : ''}>${content}</tr>\n`;
  });
  const caption = title ? `<caption>${prose(title)}</caption>` : '';
  const table = `<table>${caption}<thead><tr>${head}</tr></thead>\n<tbody>${body}</tbody></table>`;
  return `<div class="table">${table}</div>\n${footnote ? `<p class="muted">${prose(footnote)}</p>\n` : ''}`;
}

const factHtml = ([label, text]: Fact): string => `<div><dt>${prose(label)}</dt><dd>${prose(text)}</dd></div>\n`;

function blockHtml(block: Block): string {
  switch (block.kind) {
    case 'text':
      return `<p${block.muted ? ' class="muted"' : ''}>${prose(block.text)}</p>\n`;
    case 'facts':
      return `<dl class="facts">${each(block.facts, factHtml)}</dl>\n`;
    case 'table':
      return tableHtml(block.table);
    case 'figure': {
      const caption = block.title ? `<figcaption>${prose(block.title)}</figcaption>` : '';
      return `<figure>${caption}${toSvg(block.drawing)}</figure>\n`;
    }
  }
}

const alertHtml = ({ level, title, text }: Alert): string =>
  `<p class="alert ${level}"><strong>${prose(title)}</strong> ${prose(text)}</p>\n`;

const figureHtml = (figure: Figure): string =>
  `<div><dt>${prose(figure.label)}</dt><dd><b>${prose(figureText(figure))}</b> <small>${prose(figure.caption)}</small></dd></div>\n`;

/** One file with no script, which fetches nothing. The front page's small map is left out: the large one follows. */
export function toHtml({ kind, title, subtitle, createdAt, alerts, front, chapters }: Report): string {
  const contents = each(chapters, (chapter, n) => `<a href="#part-${n + 1}">${prose(chapter.title)}</a> `);
  const sections = each(
    chapters,
    (chapter, n) =>
      `<section id="part-${n + 1}"><h2>${prose(chapter.title)}</h2>\n${each(chapter.blocks, blockHtml)}</section>\n`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(`${title}: ${kind}`)}</title>
<style>${htmlStyle}</style>
</head>
<body>
<main>
<header>
<div class="masthead"><b>${escaped(kind)}</b> <span>${formatDate(createdAt)}</span></div>
<h1>${prose(title)}</h1>
<p class="subtitle">${prose(subtitle)}</p>
${each(alerts, alertHtml)}<h2 class="headline">${prose(front.headline)}</h2>
<p>${prose(front.lead)}</p>
<dl class="figures">${each(front.figures, figureHtml)}</dl>
${blockHtml({ kind: 'facts', facts: front.points })}${front.runs ? tableHtml(front.runs) : ''}</header>
<nav aria-label="Contents">${contents}</nav>
${sections}</main>
</body>
</html>
`;
}
