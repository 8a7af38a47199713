const HEADINGS = ['Measure', 'Figure', 'Beside', 'Its figure', 'Ratio', 'Target', 'Result'];
const number = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

function cellsOf({ measure, figure, unit, beside = '', peer, atMost, under }) {
  const show = (value = '') =>
    typeof value === 'string' ? value : `${number.format(value)} ${unit}`;
  const ratio = typeof peer === 'number' ? figure / peer : undefined;
  const cells = [measure, show(figure), beside, show(peer), ratio ? number.format(ratio) : ''];
  const limit = atMost ?? under;
  if (limit === undefined) return [...cells, '', ''];
  const judged = peer === undefined ? figure : ratio;
  const met = atMost === undefined ? judged < under : judged <= atMost;
  const target = `${atMost === undefined ? '<' : '≤'} ${peer === undefined ? show(limit) : limit}`;
  return [...cells, target, met ? 'met' : 'MISSED'];
}

/**
 * Prints rows as Markdown. A row has a `measure`, a `figure` and a `unit`. It may name what it is
 * `beside`, with that `peer`'s figure, or text in place of one. A target, `atMost` or `under`,
 * applies to the ratio where there is a peer, and else to the figure.
 */
export function printTable(rows) {
  const lines = [HEADINGS, ...rows.map(cellsOf)];
  const widths = HEADINGS.map((_, i) => Math.max(...lines.map((cells) => cells[i].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  for (const cells of lines) {
    console.log(`| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`);
  }
}
