import {
  afterNextRender,
  computed,
  DestroyRef,
  inject,
  Injector,
  Signal,
  WritableSignal,
} from '@angular/core';
import { isActive, Router } from '@angular/router';
import { Step } from './step';

/** The steps of a wizard, and which of them shows: by the URL if they have links, or else by name. */
export class Steps {
  private readonly router = inject(Router);
  private readonly injector = inject(Injector);
  private readonly destroyRef = inject(DestroyRef);

  readonly all = computed(() => this.declared().filter((step) => step.isReady()));
  readonly current: Signal<Step | undefined> = computed(
    () =>
      this.byUrl() ??
      this.all().find(({ inputs }) => inputs.name() === this.name()) ??
      this.all()[0],
  );
  readonly index = computed(() => this.all().findIndex((step) => step === this.current()));

  constructor(
    private readonly declared: Signal<readonly Step[]>,
    private readonly name: WritableSignal<string | null | undefined>,
  ) {}

  /** @param then Runs once the step is on screen. A guard may prevent that. */
  async show(step: Step, then: () => void): Promise<void> {
    const url = step.url();
    if (url && step !== this.current()) await this.router.navigateByUrl(url);
    if (this.destroyRef.destroyed || (url && step !== this.current())) return;
    this.name.set(step.inputs.name());
    afterNextRender(then, { injector: this.injector });
  }

  /** The first step's path is often the start of the others', so the longest match wins. */
  private byUrl(): Step | undefined {
    const matches = this.all().filter((step) => {
      const url = step.url();
      return url && isActive(url, this.router, { paths: 'subset', queryParams: 'ignored' })();
    });
    return matches.sort((a, b) => String(b.url()).length - String(a.url()).length)[0];
  }
}
