import { declaredIn, membersIn } from './names.mjs';

/** Told from a fragment's first line. What has none of these shapes is a statement. */
const SHAPES = {
  decorator: /^@/,
  declaration: /^(import |export |declare |class |interface |type |(async )?function )/,
  member:
    /^((readonly|private|protected) |(async )?(?!if|for|while|switch)\w+\([^()]*\)(: .+)? \{$)/,
  route: /^\{/,
  metadata: /^(providers|imports): /,
};
const STARTS_FRAGMENT = /^[^\s)\]}/]/;
const TEMPLATE_IN_COMMENT = /^\/\/ (?=<)/;

const added = (text) => ({ text });
const textOf = (lines) => lines.map(({ text }) => text).join('\n');

function fragmentsOf(lines) {
  const fragments = [{ shape: 'statement', lines: [] }];
  for (const { text, number } of lines) {
    if (STARTS_FRAGMENT.test(text)) {
      const shape = Object.keys(SHAPES).find((name) => SHAPES[name].test(text)) ?? 'statement';
      fragments.push({ shape, lines: [] });
    }
    fragments.at(-1).lines.push({ text: text.replace(/^ +\/\/ …$/, '...otherOptions,'), number });
  }
  return fragments;
}

/** A fragment where the compiler takes it for what it is. */
function inModule({ shape, lines }, index, all) {
  if (shape === 'decorator' && index === all.length - 1)
    return [...lines, added('export class Bare {} export interface Bare extends Host {}')];
  if (shape === 'route') return [added('void ((): Routes => ['), ...lines, added(']);')];
  if (shape === 'metadata') {
    const property = lines.map((line) => ({ ...line, text: line.text.replace(/\];/, '],') }));
    return [added('void ((): NgModule => ({'), ...property, added('}));')];
  }
  return lines;
}

/** A class with the block's members and template. Its other members are those of `Host`. */
function inClass(members, statements, component) {
  const own = membersIn(`class Snippet {\n${textOf(members)}\n}`).map((name) => `'${name}'`);
  return [
    added(`export interface Snippet extends Omit<Host, ${own.join(' | ') || 'never'}> {}`),
    added(`${component} export class Snippet {`),
    ...members,
    added('async statements() {'),
    ...statements,
    added('} }'),
  ];
}

function importsFor(code, modules) {
  const declared = declaredIn(code);
  return [...new Set(code.match(/[\w$]+/g))]
    .filter((name) => modules.has(name) && !declared.includes(name))
    .map((name) => added(`import { ${name} } from '${modules.get(name)}';`));
}

/** The lines of the module and the template that a block becomes. Added lines have no number. */
export function wrap(block, templateUrl, { modules, directives }) {
  const isTemplate = block.language === 'html';
  const template = isTemplate
    ? block.lines
    : block.lines.filter(({ text }) => TEMPLATE_IN_COMMENT.test(text));
  const fragments = isTemplate ? [] : fragmentsOf(block.lines);
  const linesOf = (wanted) =>
    fragments.filter(({ shape }) => shape === wanted).flatMap(({ lines }) => lines);
  const inMethod = /\bthis\./.test(textOf(linesOf('statement')));
  const component = template.length
    ? `@Component({ templateUrl: '${templateUrl}', imports: [${directives}] })`
    : '';
  const body = [
    ...fragments
      .filter(({ shape }) => shape !== 'member' && !(inMethod && shape === 'statement'))
      .flatMap(inModule),
    ...inClass(linesOf('member'), inMethod ? linesOf('statement') : [], component),
  ];
  return { module: [...importsFor(textOf(body), modules), ...body], template };
}
