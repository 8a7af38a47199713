import { ChangeDetectionStrategy, Component, input, resource } from '@angular/core';
import { CopyButton } from './copy-button';

async function load(path: string, signal: AbortSignal) {
  const [response, { highlight }] = await Promise.all([
    fetch(`source/${path}`, { signal }),
    import('./highlight'),
  ]);
  if (!response.ok) throw new Error(`${path} was answered with ${response.status}.`);
  const text = await response.text();
  return { text, html: highlight(text, path) };
}

/** One of the showcase's own files, as it was built. */
@Component({
  selector: 'app-source-file',
  imports: [CopyButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card bg-body-tertiary', dir: 'ltr' },
  styleUrl: './source-file.css',
  template: `
    <div class="name border-bottom">
      <span class="small font-monospace text-body-secondary text-break">{{ path() }}</span>
      @if (file.hasValue()) {
        <app-copy-button what="the code" [text]="file.value().text" />
      }
    </div>
    @if (file.hasValue()) {
      <pre tabindex="0"><code class="highlighted" [innerHTML]="file.value().html"></code></pre>
    } @else if (file.error()) {
      <p class="m-3" role="alert">
        The file cannot be loaded.
        <button type="button" class="btn btn-sm btn-outline-secondary" (click)="file.reload()">
          Load it again
        </button>
      </p>
    } @else {
      <p class="loading m-3 text-body-secondary">Loading…</p>
    }
  `,
})
export class SourceFile {
  /** From `src/app`. */
  readonly path = input.required<string>();

  protected readonly file = resource({
    params: this.path,
    loader: ({ params, abortSignal }) => load(params, abortSignal),
  });
}
