import { readFileSync } from 'node:fs';

const COMPILED = ['ts', 'html', 'diff'];
const NOT_ANGULAR = ['', 'text', 'sh', 'json', 'sql', 'css', 'scss', 'http', 'mermaid'];
const FENCED = /^( *)(`{3,}|~{3,})(.*)\n([^]*?)^\1\2$/gm;

/** The TypeScript that a diff leads to. */
const applied = (lines) =>
  lines
    .filter(({ text }) => !text.startsWith('-'))
    .map(({ text, number }) => ({ text: text.slice(2), number }));

/** The blocks of a page that can be compiled. Each line has its number in the page. */
export function blocksOf(page) {
  const markdown = readFileSync(page, 'utf8').replaceAll('\r\n', '\n');
  if (/```|~~~/.test(markdown.replace(FENCED, '')))
    throw new Error(`${page}: A block is not closed, or stands in a quote, and cannot be checked.`);
  return [...markdown.matchAll(FENCED)].flatMap(({ 1: indent, 3: info, 4: code, index }) => {
    const start = markdown.slice(0, index).split('\n').length;
    const [language, mark] = info.trim().split(/ +/);
    if (NOT_ANGULAR.includes(language)) return [];
    if (!COMPILED.includes(language))
      throw new Error(`${page}:${start}: A block in "${language}" is not checked. Use ts or html.`);
    const lines = code
      .split('\n')
      .map((text, i) => ({ text: text.slice(indent.length), number: start + 1 + i }));
    return {
      page,
      start,
      language,
      lines: language === 'diff' ? applied(lines) : lines,
      isForeign: mark === 'other-library',
    };
  });
}
