import { badSyntax, excerpt, notSupported, tooComplex } from './refusals';

export interface SyntaxLimits {
  /** Depth of parentheses, functions, lambdas and `$expand`. Default: 32. At most 100. */
  readonly nesting?: number;
}

const DEFAULT_NESTING = 32;
const MAX_NESTING = 100;

/** Aliases that each use the next one twice would otherwise grow without bound. */
const MAX_ALIAS_TEXT = 100_000;

export const NAME = /[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}\p{Cf}]{0,127}/uy;
export const QUALIFIED_NAME = new RegExp(`${NAME.source}(?:\\.${NAME.source}){1,16}`, 'uy');
export const SPACE = /[ \t]+/y;

const WHOLE_NAME = new RegExp(`^${NAME.source}$`, 'u');

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

/** A place in decoded text. Every pattern given to it must be sticky. */
export class Scanner {
  position = 0;
  private text = '';
  private target: string | undefined;
  private depth = 0;
  private aliasText = 0;
  private readonly nesting: number;

  constructor(
    { nesting = DEFAULT_NESTING }: SyntaxLimits = {},
    private readonly aliases: ReadonlyMap<string, string> = new Map(),
  ) {
    this.nesting = nesting < MAX_NESTING ? nesting : MAX_NESTING;
  }

  get atEnd(): boolean {
    return this.position === this.text.length;
  }

  /** Reads all of `text`, which errors call `target`, and then returns to where it was. */
  readAll<T>(text: string, target: string | undefined, read: (scanner: Scanner) => T): T {
    const outer = [this.text, this.target, this.position] as const;
    [this.text, this.target, this.position] = [text, target, 0];
    const result = read(this);
    if (!this.atEnd) this.expected('the end');
    [this.text, this.target, this.position] = outer;
    return result;
  }

  /** Reads the value of an alias in its place. One that was given no value is null. */
  readAlias<T>(name: string, read: (scanner: Scanner) => T): T {
    const text = this.aliases.get(name) || 'null';
    this.aliasText += text.length;
    if (this.aliasText > MAX_ALIAS_TEXT)
      this.tooComplex(`Parameter aliases stand for more than ${MAX_ALIAS_TEXT} characters.`);
    return this.nested(() => this.readAll(text, name, read));
  }

  nested<T>(read: () => T): T {
    if (++this.depth > this.nesting)
      this.tooComplex(`The nesting is deeper than the limit of ${this.nesting} levels.`);
    const result = read();
    this.depth--;
    return result;
  }

  peek(wanted: string | RegExp): string | undefined {
    if (typeof wanted === 'string')
      return this.text.startsWith(wanted, this.position) ? wanted : undefined;
    wanted.lastIndex = this.position;
    return wanted.exec(this.text)?.[0];
  }

  take(wanted: string | RegExp): string | undefined {
    const found = this.peek(wanted);
    this.position += found?.length ?? 0;
    return found;
  }

  need(wanted: string | RegExp, description = `"${wanted}"`): string {
    return this.take(wanted) ?? this.expected(description);
  }

  /** Takes a mark with any spaces around it, or nothing. */
  takeMark(mark: string): boolean {
    const start = this.position;
    this.take(SPACE);
    if (this.take(mark)) {
      this.take(SPACE);
      return true;
    }
    this.position = start;
    return false;
  }

  /** One item or more. */
  list<T>(read: (scanner: Scanner) => T, separator = ','): T[] {
    const items = [read(this)];
    while (this.takeMark(separator)) items.push(read(this));
    return items;
  }

  bracketed<T>(read: (scanner: Scanner) => T, [open, close] = '()'): T {
    this.need(open);
    this.take(SPACE);
    const result = this.nested(() => read(this));
    this.take(SPACE);
    this.need(close);
    return result;
  }

  expected(what: string): never {
    const found = this.atEnd ? 'nothing' : `"${excerpt(this.text.slice(this.position))}"`;
    const place = `character ${this.position + 1}${this.target ? ` of ${this.target}` : ''}`;
    return this.invalid(`Expected ${what} at ${place}, but found ${found}.`);
  }

  invalid(message: string): never {
    throw badSyntax(message, this.target);
  }

  unsupported(what: string): never {
    throw notSupported(what, this.target);
  }

  tooComplex(message: string): never {
    throw tooComplex(message, this.target);
  }
}
