// Type-checks the code blocks of the documentation against the source. Run it from the top folder.
import { globSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { blocksOf } from './blocks.mjs';
import { compile } from './compile.mjs';
import { CONTEXTS, scopeOf } from './names.mjs';
import { wrap } from './wrap.mjs';

const PAGES = ['README.md', ...globSync('docs/*.md').sort(), 'projects/server/README.md'];
const MISTAKES = 'projects/docs/mistakes.md';
const OUT = 'tmp/docs';

/** For each file that was written, the place in the documentation of each of its lines. */
const places = new Map();

function write(name, lines, { page, start }) {
  const file = resolve(OUT, name);
  writeFileSync(file, lines.map(({ text }) => text).join('\n'));
  places.set(
    file,
    lines.map(({ number }) => `${page}:${number ?? start}`),
  );
  return file;
}

function extract(block) {
  const name = `${block.page.replace(/\W/g, '-')}-${block.start}`;
  const { module, template } = wrap(block, `${name}.html`, scopeOf(block.page));
  if (template.length) write(`${name}.html`, template, block);
  return write(`${name}.ts`, module, block);
}

const placeOf = ({ file, line }) =>
  places.get(resolve(file))?.[line] ?? `${relative('.', file)}:${line + 1}`;

rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
const blocks = PAGES.flatMap(blocksOf);
const own = blocks.filter(({ isForeign }) => !isForeign);
const mistakes = blocksOf(MISTAKES);
const errors = compile([...globSync(`${CONTEXTS}/*.ts`), ...[...own, ...mistakes].map(extract)]);

const expected = mistakes
  .flatMap(({ lines }) => lines.filter(({ text }) => /(\/\/|<!--) wrong /.test(text)))
  .map(({ number }) => `${MISTAKES}:${number}`);
const failures = [
  ...errors
    .filter((error) => !expected.includes(placeOf(error)))
    .map((error) => `${placeOf(error)}: ${error.message}`),
  ...expected
    .filter((place) => !errors.map(placeOf).includes(place))
    .map((place) => `${place}: The check has let this mistake pass.`),
];

for (const { page, start } of blocks.filter(({ isForeign }) => isForeign))
  console.log(`${page}:${start}: Not compiled, as it shows another library.`);
if (failures.length) {
  console.error(failures.join('\n'));
  console.error(`\nWhat a block leaves undeclared belongs in ${relative('.', CONTEXTS)}.`);
  process.exit(1);
}
console.log(`${own.length} blocks compile, and ${expected.length} deliberate mistakes do not.`);
