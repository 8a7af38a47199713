import { computed, linkedSignal, signal, Signal, untracked } from '@angular/core';
import {
  Field,
  Issue,
  Model,
  parseText,
  ɵChecked,
  ɵcheckValue,
  ɵfinishChecks,
  ɵisBlank,
} from 'ngx-holdfast/model';
import { unparsedKey } from 'ngx-holdfast/tracking';
import { lineageOf } from './lineage';

type Values = Record<string, unknown>;

/** An answer that holds for as long as what it is about stays the same. */
interface Answer {
  readonly about: () => unknown;
  readonly was: unknown;
  readonly issues: readonly Issue[];
  readonly isFromServer: boolean;
}

interface Request {
  readonly was: unknown;
  readonly controller: AbortController;
  readonly done: Promise<void>;
}

const idOf = (name: string | undefined) => `check ${name ?? ''}`;

const NONE: readonly Issue[] = [];
const SAME_ISSUES = {
  equal: (a: readonly Issue[], b: readonly Issue[]) =>
    a === b || JSON.stringify(a) === JSON.stringify(b),
};

/** What a field's value, or else its text that does not parse, has wrong with it. */
export function checkInput(
  field: Field,
  value: unknown,
  unparsed: string | undefined,
  locale: () => string,
): ɵChecked {
  if (unparsed === undefined || !ɵisBlank(value)) return ɵcheckValue(field, value);
  const parsed = parseText(field, unparsed, locale());
  const code = !parsed.ok ? parsed.problem : field.type === 'choice' ? 'option' : 'type';
  return { issues: [{ path: [field.name], code }], later: [] };
}

/** The issues of one row, whether it is on screen or not. A keystroke checks only what reads its field. */
export class RowCheck {
  readonly lineage: Signal<object>;
  /** Whether to show issues of fields that the person has not visited. */
  readonly revealed = linkedSignal({ source: () => this.lineage(), computation: () => false });
  /** The rows of its list whose key an earlier row has. */
  readonly duplicates = signal<Signal<ReadonlySet<object>> | undefined>(undefined);
  /** For each field that has an editor on screen, a function that focuses it. */
  readonly editors = new Map<string | undefined, () => void>();

  private readonly own = new Map<string, Signal<ɵChecked>>();
  private readonly byField = new Map<string | undefined, Signal<readonly Issue[]>>();
  private readonly answers = signal<ReadonlyMap<string, Answer>>(new Map());
  private readonly requests = new Map<string, Request>();
  private readonly rules = computed(() => this.model.ɵcheckRules(this.row));

  /** All that does not come from one field's own rules. */
  private readonly others = computed(() => {
    const answers = [...this.answers().values()].filter(({ about, was }) =>
      Object.is(about(), was),
    );
    const isDuplicate = this.duplicates()?.().has(this.row);
    const duplicate: Issue[] = isDuplicate
      ? [{ path: this.model.key.slice(-1), code: 'duplicateKey' }]
      : [];
    return [...this.rules().issues, ...duplicate, ...answers.flatMap(({ issues }) => issues)];
  }, SAME_ISSUES);

  /** Each field's first issue, in the order of the fields, and then those of the whole row. */
  readonly issues: Signal<readonly Issue[]> = computed(
    () => [
      ...this.model.fields.flatMap(({ name }) => this.collect(name).slice(0, 1)),
      ...this.collect(undefined),
    ],
    SAME_ISSUES,
  );

  constructor(
    readonly model: Model<Values>,
    readonly row: Values,
    private readonly locale: () => string,
  ) {
    this.lineage = lineageOf(row);
  }

  /** Of one field, or with `undefined` of the row as a whole. */
  issuesOf(name: string | undefined): Signal<readonly Issue[]> {
    let issues = this.byField.get(name);
    issues ??= computed(() => this.collect(name), SAME_ISSUES);
    this.byField.set(name, issues);
    return issues;
  }

  fieldOf({ path }: Issue): Field | undefined {
    return this.model.fields.find(({ name }) => name === path[0]);
  }

  hasLaterChecks(name: string): boolean {
    return this.checkOf(name)().later.length + this.rules().later.length > 0;
  }

  /** Runs the asynchronous checks of the row, and of one field or all. A run for a newer value drops an older. */
  async checkLater(only?: string): Promise<void> {
    const names = only === undefined ? this.model.fields.map(({ name }) => name) : [only];
    const runs = untracked(() => [
      ...names.map((name) => this.run(this.checkOf(name)(), name)),
      this.run(this.rules()),
    ]);
    await Promise.all(runs);
  }

  /** Whether each asynchronous check has answered for what the row holds now. */
  isAnswered(): boolean {
    return [...this.model.fields.map(({ name }) => name), undefined].every((name) => {
      const { later } = name === undefined ? this.rules() : this.checkOf(name)();
      const answer = this.answers().get(idOf(name));
      return !later.length || (!!answer && Object.is(answer.about(), answer.was));
    });
  }

  /** Each goes when its field is edited. One of the whole row goes when any field is. */
  addServerIssue(issue: Issue): void {
    const about = this.subject(this.fieldOf(issue)?.name);
    const answer = { about, was: untracked(about), issues: [issue], isFromServer: true };
    this.answers.update((known) => new Map(known).set(JSON.stringify(issue), answer));
  }

  clearServerIssues(): void {
    const kept = [...untracked(this.answers)].filter(([, { isFromServer }]) => !isFromServer);
    if (kept.length < untracked(this.answers).size) this.answers.set(new Map(kept));
  }

  private collect(name: string | undefined): readonly Issue[] {
    const own = name === undefined ? NONE : this.checkOf(name)().issues;
    const others = this.others().filter((issue) => this.fieldOf(issue)?.name === name);
    return others.length ? [...own, ...others] : own.length ? own : NONE;
  }

  private checkOf(name: string): Signal<ɵChecked> {
    const { row, locale } = this;
    let checked = this.own.get(name);
    checked ??= computed(() => {
      const field = this.model.field(name);
      if (field.generated) return { issues: NONE, later: [] };
      return checkInput(field, row[name], row[unparsedKey(name)] as string | undefined, locale);
    });
    this.own.set(name, checked);
    return checked;
  }

  private subject(name: string | undefined): () => unknown {
    const describe = (field: Field, row: Values): unknown => {
      const value = row[field.name];
      const { model } = field;
      if (!Array.isArray(value)) return value;
      return JSON.stringify(
        model ? value.map((child) => describeRow(model, child as Values)) : value,
      );
    };
    const describeRow = ({ fields }: Model<object>, row: Values) =>
      JSON.stringify(fields.map((field) => describe(field, row)));
    return () =>
      name === undefined
        ? describeRow(this.model, this.row)
        : describe(this.model.field(name), this.row);
  }

  private run(checked: ɵChecked, name?: string): Promise<void> | undefined {
    const id = idOf(name);
    const about = this.subject(name);
    const was = checked.later.length ? about() : undefined;
    const running = this.requests.get(id);
    if (running && checked.later.length && Object.is(running.was, was)) return running.done;
    running?.controller.abort();
    this.requests.delete(id);
    if (!checked.later.length) return undefined;
    const controller = new AbortController();
    const path = name === undefined ? [] : [name];
    const done = ɵfinishChecks(checked, path, controller.signal).then((issues) => {
      if (controller.signal.aborted) return;
      this.requests.delete(id);
      this.answers.update((known) =>
        new Map(known).set(id, { about, was, issues, isFromServer: false }),
      );
    });
    this.requests.set(id, { was, controller, done });
    return done;
  }
}
