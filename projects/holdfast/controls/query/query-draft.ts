import {
  afterRenderEffect,
  computed,
  inject,
  InjectionToken,
  linkedSignal,
  untracked,
  WritableSignal,
} from '@angular/core';
import { asideKey, FieldPlace, ownerOf, placeOf } from 'ngx-holdfast/tracking';
import { putText } from '../editor/write-field';

/** Where the tools in a view keep their drafts, for a host that gives them a copy of its query. */
export const DRAFT_PLACE = new InjectionToken<() => FieldPlace>('The place of query drafts');

interface Stored {
  /** The tool's part of the query, before the draft is applied and after. */
  readonly fits: readonly string[];
  readonly text: string;
}

export interface DraftOptions<Query> {
  readonly query: WritableSignal<Query>;
  /** Tells the tools of one query apart. */
  readonly topic: () => string;
  /** The part of the query that the tool edits, as text. */
  readonly applied: () => string;
  /** Called for a draft that has been restored, which the query may not have had time to take. */
  readonly resume: () => void;
}

/**
 * What has been typed into a tool and is not in its query. It is kept beside the query, as view
 * state, where a task holds that. Create it in an injection context.
 */
export class QueryDraft<Query extends object> {
  private readonly hostPlace = inject(DRAFT_PLACE, { host: true, optional: true });
  private emitted?: Query;

  private readonly foundPlace = linkedSignal<Query, FieldPlace | undefined>({
    source: () => this.options.query(),
    // The tool's own query comes back as a part of the task only with the next render.
    computation: (query, previous) => (query === this.emitted ? previous?.value : placeOf(query)),
    equal: (a, b) => a?.row === b?.row && a?.name === b?.name,
  });
  private readonly place = computed(() => this.hostPlace?.() ?? this.foundPlace());

  private readonly stored = computed(() => {
    const place = this.place();
    const json = place?.row[this.keyAt(place)];
    return typeof json === 'string' ? (JSON.parse(json) as Stored) : undefined;
  });

  /** Another object after a restore or a change of user, but not for what another tab writes. */
  private readonly lineage = computed(() => {
    const place = this.place();
    const tracked = place && ownerOf(place.row);
    tracked?.baselineRevision.read();
    return tracked?.lineage;
  });

  /** Nothing once the query has been changed from elsewhere. */
  readonly text = computed(() => {
    const stored = this.stored();
    return stored?.fits.includes(this.options.applied()) ? stored.text : undefined;
  });

  constructor(private readonly options: DraftOptions<Query>) {
    // Before the render, the draft of another tab may be here already and its query not yet.
    afterRenderEffect(() => {
      const isOutdated = !!this.stored() && this.text() === undefined;
      if (isOutdated) untracked(() => this.discard());
    });
    afterRenderEffect(() => {
      if (this.lineage() && untracked(this.text) !== undefined) untracked(options.resume);
    });
  }

  /** @param becomes The tool's part of the query once the draft has been applied. */
  keep(text: string, becomes: string): void {
    const fits = [...new Set([this.options.applied(), becomes])];
    this.put(JSON.stringify({ fits, text } satisfies Stored));
  }

  discard(): void {
    this.put(undefined);
  }

  /** Gives the tool's owner a changed query. */
  emit(change: (query: Query) => Query): void {
    // It is read while the query is still the tracked one.
    const place = this.hostPlace ? undefined : this.place();
    // Another tool may have changed the query since the last render, as both do after a restore.
    const latest = place?.row[place.name] as Query | undefined;
    const query = change(latest ?? this.options.query());
    this.emitted = query;
    this.options.query.set(query);
  }

  private put(json: string | undefined): void {
    const place = this.place();
    if (place) putText(place.row, this.keyAt(place), json);
  }

  private keyAt({ name }: FieldPlace): string {
    return asideKey(name, this.options.topic());
  }
}
