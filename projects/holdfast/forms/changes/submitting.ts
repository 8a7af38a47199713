import { computed, inject, linkedSignal, signal, untracked, WritableSignal } from '@angular/core';
import { Issue, Model } from 'ngx-holdfast/model';
import { Changes, isObject, keyText, LiveRow, ownerOf } from 'ngx-holdfast/tracking';
import { RowIssue, SendChanges, ServerIssue, Submitting } from './change-tracker';
import { lineageOf } from './lineage';
import { checkUntilAnswered } from './row-tree';
import { Validation } from './validation';

const isTop = ({ path }: LiveRow) => path.length <= 1;

const savingFlags = new WeakMap<object, WritableSignal<boolean>>();

/** Runs `save` with the tracker's `saving()` set. Resolves to false if a save is under way. */
export async function whileSaving(tracker: object, save: () => Promise<boolean>): Promise<boolean> {
  const saving = savingFlags.get(tracker);
  if (!saving || untracked(saving)) return false;
  saving.set(true);
  try {
    return await save();
  } finally {
    saving.set(false);
  }
}

/** Adds validation and saving to a set of changes. */
export function submitting<Row extends object>(
  model: Model<Row>,
  changes: Changes<Row>,
  state: object,
): Submitting<Row> {
  const validation = inject(Validation);
  const source = lineageOf(state);
  const refusals = linkedSignal({ source, computation: () => 0 });
  const saving = signal(false);
  savingFlags.set(changes, saving);
  /** What the server said about no row that is here. */
  const general = linkedSignal({ source, computation: (): readonly Issue[] => [] });
  const checkOf = ({ model: shape, row }: LiveRow) =>
    validation.checkOf(shape as Model<object>, row);
  const top = computed(() =>
    changes
      .ɵliveRows()
      .filter(isTop)
      .map(({ row }) => row),
  );

  const rows = computed(() => {
    const live = changes.ɵliveRows();
    validation.compareKeys(model as Model<object>, changes, top);
    for (const { model: shape, row } of live) {
      for (const { name, model: child } of shape.fields) {
        const list = child && (Reflect.get(row, name) as object[] | undefined);
        if (list) validation.compareKeys(child as Model<object>, list, () => list);
      }
    }
    return live;
  });

  const issues = computed(() => {
    const describe = (live: LiveRow, issue: Issue): RowIssue => {
      const field = (live.model as Model<object>).fields.find(({ name }) => name === issue.path[0]);
      const message = validation.messageOf(issue, field);
      return {
        row: live.row,
        model: live.model as Model<object>,
        rowPath: live.path,
        field,
        code: issue.code,
        message,
      };
    };
    return [
      ...general().map((issue) => describe({ row: state, model, path: [] }, issue)),
      ...rows().flatMap((live) =>
        checkOf(live)
          .issues()
          .map((issue) => describe(live, issue)),
      ),
    ];
  });

  function reveal(isShown: boolean): void {
    refusals.update((count) => (isShown ? count + 1 : 0));
    for (const live of untracked(rows)) checkOf(live).revealed.set(isShown);
  }

  async function validate(): Promise<boolean> {
    general.set([]);
    untracked(rows).forEach((live) => checkOf(live).clearServerIssues());
    const changed = () => rows().filter(({ row }) => changes.stateOf(row) !== 'unchanged');
    await checkUntilAnswered(state, () => changed().map(checkOf));
    const isValid = !untracked(issues).length;
    reveal(!isValid);
    return isValid;
  }

  function show(found: readonly ServerIssue[], among: readonly LiveRow[]): void {
    const byKey = new Map(among.filter(isTop).map((live) => [keyText(model, live.row), live]));
    const byPath = new Map(among.map((live) => [live.path.join('/'), live]));
    for (const { key, path = [], code = 'custom', limit, message } of found) {
      const start = key ? byKey.get(keyText(model, key)) : { path: [] };
      const full = [
        ...(start?.path ?? []),
        ...(typeof path === 'string' ? (path.match(/[^.[\]/]+/g) ?? []) : path),
      ];
      let live: LiveRow | undefined;
      for (let depth = full.length; start && !live && depth >= 0; depth--) {
        live = byPath.get(full.slice(0, depth).join('/'));
      }
      const issue = { code, limit, message, path: live ? full.slice(live.path.length) : [] };
      if (live) checkOf(live).addServerIssue(issue);
      else general.update((known) => [...known, issue]);
    }
    reveal(true);
  }

  async function submit(send: SendChanges<Row>): Promise<boolean> {
    const { lineage } = ownerOf(state);
    // False once the task has finished, or shows another version or another user's work.
    const isSameWork = () => ownerOf(state).lineage === lineage;
    let sentRows: readonly LiveRow[] = [];
    try {
      if (!(await validate()) || !isSameWork()) return false;
      sentRows = untracked(rows);
      const sent = untracked(() => changes.changeSet());
      const saved = await send(structuredClone(sent));
      if (isSameWork()) changes.accept(sent, Array.isArray(saved) ? saved : []);
      return true;
    } catch (error) {
      const found = issuesIn(error);
      if (!found) throw error;
      if (isSameWork()) show(found, sentRows);
      return false;
    }
  }

  return {
    model,
    issues,
    validate,
    submit: (send) => whileSaving(changes, () => submit(send)),
    refusals: refusals.asReadonly(),
    saving: saving.asReadonly(),
    showIssues: (found) => show(found, untracked(rows)),
    count: computed(() => {
      const { added, modified, deleted, order } = changes.changeSet();
      return added.length + modified.length + deleted.length + (order ? 1 : 0);
    }),
  };
}

function issuesIn(error: unknown): readonly ServerIssue[] | undefined {
  const body: unknown = isObject(error) && 'error' in error ? error.error : error;
  const issues: unknown = isObject(body) && 'issues' in body && body.issues;
  return Array.isArray(issues) && issues.length && issues.every(isObject) ? issues : undefined;
}
