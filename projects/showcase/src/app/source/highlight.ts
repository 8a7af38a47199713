import hljs from 'highlight.js/lib/core';
import typescript from 'highlight.js/lib/languages/typescript';
import xml from 'highlight.js/lib/languages/xml';

hljs.registerLanguage('ts', typescript);
hljs.registerLanguage('html', xml);

/** A file's text as escaped HTML, with a class on each token. */
export function highlight(text: string, file: string): string {
  return hljs.highlight(text, { language: file.endsWith('.html') ? 'html' : 'ts' }).value;
}
