import {
  ChangeDetectionStrategy,
  Component,
  createComponent,
  EnvironmentInjector,
  inject,
  Injectable,
  OnDestroy,
  ViewEncapsulation,
} from '@angular/core';

@Component({
  selector: 'hf-theme-styles',
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  styleUrl: './theme.css',
  template: '',
})
class ThemeStyles {}

/**
 * Injecting this puts the styles of `hf-themed` into the page. Each component that listed them would
 * bundle a copy. They may come after a component's own, which must therefore win by specificity.
 */
@Injectable({ providedIn: 'root' })
export class Theme implements OnDestroy {
  private readonly styles = createComponent(ThemeStyles, {
    environmentInjector: inject(EnvironmentInjector),
  });

  ngOnDestroy(): void {
    this.styles.destroy();
  }
}
