import {
  ApplicationRef,
  ComponentRef,
  createComponent,
  DOCUMENT,
  EnvironmentInjector,
  inject,
  Injectable,
  Injector,
  NgZone,
  Provider,
  signal,
  Type,
} from '@angular/core';

/** Shows a component at the end of the page, outside the application's own views. */
@Injectable({ providedIn: 'root' })
export class Overlays {
  /** True while the application may not start, and so must not offer its drafts. */
  readonly isHeldBack = signal(false);

  private readonly injector = inject(EnvironmentInjector);
  private readonly document = inject(DOCUMENT);
  private readonly zone = inject(NgZone);

  show<C>(type: Type<C>, inputs: object = {}, providers: Provider[] = []): ComponentRef<C> {
    return this.zone.run(() => {
      const ref = createComponent(type, {
        environmentInjector: this.injector,
        elementInjector: Injector.create({ providers }),
      });
      const element = ref.location.nativeElement as HTMLElement;
      for (const [name, value] of Object.entries(inputs)) ref.setInput(name, value);
      this.document.body.append(element);
      this.injector.get(ApplicationRef).attachView(ref.hostView);
      ref.onDestroy(() => element.remove());
      ref.changeDetectorRef.detectChanges();
      return ref;
    });
  }
}
