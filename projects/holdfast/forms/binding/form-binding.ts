import { isPlatformBrowser } from '@angular/common';
import {
  afterEveryRender,
  afterNextRender,
  ApplicationRef,
  ChangeDetectorRef,
  DestroyRef,
  DOCUMENT,
  effect,
  ErrorHandler,
  inject,
  Injector,
  NgZone,
  PLATFORM_ID,
  untracked,
} from '@angular/core';
import { TasksStateService } from 'ngx-holdfast';
import { sameWork } from './equality';
import { FormDraft } from './form-draft';
import { FormLayers } from './form-layers';
import { FormNode, handleOf } from './form-node';
import { FormSource, SourceHost } from './form-source';
import { FormView } from './form-view';
import { Gesture, Gestures } from './gestures';
import { FormRecoveryOptions } from './options';
import { isSecretInput, Secrets } from './secrets';

/** Events whose handlers commonly set the model behind `ngModel`. */
const COMMANDS = ['click', 'dblclick', 'change', 'submit', 'reset', 'drop'];

/**
 * Decides when a form is read and written, and whose doing a change is: the person's if it came
 * from a view or from the handler of a gesture, and else the application's.
 */
export class FormBinding {
  private readonly tasks = inject(TasksStateService);
  private readonly zone = inject(NgZone);
  private readonly injector = inject(Injector);
  private readonly application = inject(ApplicationRef).injector.get(DestroyRef);
  private readonly isBrowser = isPlatformBrowser(inject(PLATFORM_ID));
  private readonly document = inject(DOCUMENT);
  private readonly errors = inject(ErrorHandler);
  private readonly changeDetector = inject(ChangeDetectorRef, { optional: true });
  private readonly gestures = new Gestures({
    begin: () => untracked(() => this.beginGesture()),
    end: (gesture) => untracked(() => this.endGesture(gesture)),
  });
  private readonly reported = new Set<string>();

  private view?: FormView;
  private layers?: FormLayers;
  /** What a handler did. It waits for a render, which may show that it opened another record. */
  private pending?: FormNode;
  /** The field, or all, to which the last gesture may still write through the next render. */
  private echo?: object | 'all';
  private isScheduled = false;
  private hasRendered = false;
  private isWriting = false;
  private isDestroyed = false;

  constructor(
    private readonly key: () => string | undefined,
    private readonly options: () => FormRecoveryOptions,
    private readonly createSource: (host: SourceHost) => FormSource,
    /** Reads the signals behind the form. */
    watch: () => unknown,
  ) {
    const destroyRef = inject(DestroyRef);
    // Nothing starts before the first render, which a server never reports.
    afterEveryRender(() => {
      this.hasRendered = true;
      this.schedule();
    });
    effect(() => {
      key();
      watch();
      untracked(() => this.view && this.requestRender());
    });
    this.tasks.beforeSave(() => this.record(), destroyRef);
    destroyRef.onDestroy(() => untracked(() => this.close()));
  }

  load(work: () => void): void {
    untracked(() => {
      this.record();
      this.gestures.disown();
      this.echo = undefined;
      const { layers } = this;
      if (!layers) return work();
      this.takeOff(layers, { withSecrets: false });
      try {
        this.write(work);
      } finally {
        layers.loaded();
        // The controls of a template-driven form get the loaded values only with the next render.
        if (!this.view?.source.isTemplateDriven) this.write(() => layers.show());
      }
      this.requestRender();
    });
  }

  edit(work: () => void): void {
    untracked(() => {
      if (this.view) this.record();
      else if (this.isBrowser) this.sync();
      work();
      if (this.view?.source.isTemplateDriven) this.echo = 'all';
      else if (this.view) this.layers?.edited(this.view.read());
      this.requestRender();
    });
  }

  /** An application that ends removes its focused input, and so causes a blur, before its views go. */
  private get isClosed(): boolean {
    return this.isDestroyed || this.application.destroyed;
  }

  /** In a microtask, since `ngModel` registers and fills its controls in those after a render. */
  private schedule(): void {
    if (this.isScheduled || this.isWriting || this.isClosed) return;
    this.isScheduled = true;
    this.zone.runOutsideAngular(() =>
      queueMicrotask(() => {
        this.isScheduled = false;
        try {
          this.sync();
        } catch (error) {
          this.report(error);
        }
      }),
    );
  }

  private sync(): void {
    if (this.isClosed || this.gestures.isActive) return;
    this.gestures.settle();
    const { hasRendered } = this;
    if (!hasRendered && (this.pending || this.echo)) return;
    this.hasRendered = false;
    this.document.querySelectorAll('input[type=password]').forEach(isSecretInput);
    if (!this.view || this.key() !== this.layers?.draft.key) this.open();
    else this.record();
    this.echo = undefined;
    const { layers } = this;
    if (!layers) return;
    const isChanged = layers.isBehind && this.write(() => layers.show());
    if (isChanged || !hasRendered) return this.requestRender();
    this.isWriting = true;
    try {
      layers.tend();
    } finally {
      this.isWriting = false;
    }
  }

  private open(): void {
    const view = (this.view ??= this.start());
    const previous = this.layers;
    this.pending = this.layers = undefined;
    previous?.draft.close();
    if (previous) this.takeOff(previous, { withSecrets: true });
    const key = this.key();
    if (key === undefined) return;
    const draft = new FormDraft(key, this.options(), this.tasks, (hasEnded) =>
      this.onTaskChange(hasEnded),
    );
    this.layers = new FormLayers(view, draft);
  }

  private start(): FormView {
    const source = this.createSource({
      changed: () => this.schedule(),
      fail: (text) => this.report(new Error(`[holdfast] Form "${this.key()}" ${text}`)),
    });
    this.zone.runOutsideAngular(() => this.gestures.listen(this.document));
    return new FormView(source, new Secrets(this.options));
  }

  private onTaskChange(hasEnded: boolean): void {
    const { layers } = this;
    if (!layers) return;
    layers.isBehind = true;
    if (!hasEnded) return this.schedule();
    // At once, so that what the application does after `finish` lands on a form without the draft.
    this.gestures.disown();
    this.pending = this.echo = undefined;
    this.takeOff(layers, { withSecrets: true });
    this.requestRender();
  }

  private takeOff(layers: FormLayers, options: { withSecrets: boolean }): void {
    this.write(() => {
      // Unless `ngModel` sees the base, it misses a load that brings back the value that it last had.
      if (layers.takeOff(options) && this.view?.source.isTemplateDriven && !this.isClosed) {
        this.changeDetector?.detectChanges();
      }
    });
  }

  /** Accounts for all that has changed in the form. */
  private record(): void {
    const { view, layers, pending } = this;
    if (!view || !layers || this.isWriting || this.key() !== layers.draft.key) return;
    this.pending = undefined;
    if (pending) layers.edited(pending);
    if (this.gestures.isActive && !view.source.isTemplateDriven) layers.edited(view.read());
    layers.absorb(this.gestures.isActive ? 'all' : this.echo);
    if (layers.isBehind) this.schedule();
  }

  private beginGesture(): boolean {
    if (this.isWriting || this.isClosed || !this.layers) return false;
    if (!this.pending && this.echo !== 'all' && this.view?.source.hasChanged()) this.record();
    return true;
  }

  private endGesture(gesture: Gesture): void {
    const { view, layers } = this;
    if (!view || !layers) return;
    const { source } = view;
    const { type, key } = gesture.event as KeyboardEvent;
    if (this.hasRendered) this.schedule();
    if (source.isTemplateDriven && (COMMANDS.includes(type) || key === 'Enter')) {
      this.echo = 'all';
      this.requestRender();
    }
    const isEntry = [...gesture.targets.values()].some((event) =>
      /^(input|change)$/.test(event.type),
    );
    if (!isEntry && !source.hasChanged()) return;
    const { now, field } = view.readAfter(gesture);
    this.echo ??= handleOf(field);
    if (source.isTemplateDriven) {
      if (field || this.echo !== 'all') layers.absorb(this.echo, now, field);
    } else if (field) {
      this.pending = undefined;
      layers.edited(now);
    } else if (this.pending || !sameWork(view.shown, now)) {
      this.pending = now;
    } else {
      layers.edited(now);
    }
    if (this.pending || this.echo) this.requestRender();
  }

  private write<T>(work: () => T): T {
    this.isWriting = true;
    try {
      return this.zone.run(() => {
        const result = work();
        if (result !== false) this.changeDetector?.markForCheck();
        return result;
      });
    } finally {
      this.isWriting = false;
    }
  }

  private requestRender(): void {
    if (!this.isClosed) afterNextRender(() => undefined, { injector: this.injector });
  }

  /** Once each, since the handler's own render would bring the same error again. */
  private report(error: unknown): void {
    if (this.reported.has(String(error))) return;
    this.reported.add(String(error));
    this.zone.run(() => this.errors.handleError(error));
  }

  private close(): void {
    const { layers, pending } = this;
    this.isDestroyed = true;
    this.gestures.stop();
    if (pending && this.key() === layers?.draft.key) layers?.edited(pending);
    layers?.leave();
    this.view?.source.close?.();
    this.layers = undefined;
  }
}
