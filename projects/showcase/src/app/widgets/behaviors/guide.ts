import { ChangeDetectionStrategy, Component } from '@angular/core';
import { Anchor, AnchorSpy, VisibilitySpy } from 'ngx-holdfast/behaviors';

const CHAPTERS = [
  {
    id: 'parcel-packing',
    title: 'Packing',
    paragraphs: [
      'Choose a box that leaves two fingers of room on every side, and fill that room with paper.',
      'Wrap each item by itself. Heavy things go at the bottom, and nothing should rattle.',
      'Tape the middle seam first and then both edges, so that the tape forms an H.',
    ],
  },
  {
    id: 'parcel-labelling',
    title: 'Labelling',
    paragraphs: [
      'Put the label on the largest face, clear of seams and corners.',
      'Cover any old barcodes, or the parcel may travel back to where the box came from.',
      'Slip a second copy of the address inside, in case the label comes off.',
    ],
  },
  { id: 'parcel-handover', title: 'Handover', paragraphs: ['The courier comes before noon.'] },
  { id: 'parcel-receipt', title: 'Receipt', paragraphs: ['Keep it until the parcel arrives.'] },
];

@Component({
  selector: 'app-guide',
  imports: [Anchor, AnchorSpy, VisibilitySpy],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styles: `
    .guide {
      block-size: 14rem;
      scroll-padding-block-start: 1rem;
    }
    .nav-link {
      color: rgb(var(--bs-link-color-rgb));
      border-block-end: 2px solid transparent;
    }
    .nav-link[aria-current] {
      border-color: currentColor;
      color: var(--bs-emphasis-color);
    }
  `,
  template: `
    <h3 class="h6">Anchor spy and visibility spy</h3>
    <nav class="nav mb-2" aria-label="Parcel guide chapters" hfAnchorSpy>
      @for (chapter of chapters; track chapter.id) {
        <a class="nav-link px-2" [hfAnchor]="chapter.id">{{ chapter.title }}</a>
      }
    </nav>
    <div
      class="guide overflow-auto border rounded p-3"
      role="group"
      aria-label="Parcel guide"
      tabindex="0"
      dir="ltr"
    >
      @for (chapter of chapters; track chapter.id) {
        <h4 class="h6" [id]="chapter.id">{{ chapter.title }}</h4>
        @for (paragraph of chapter.paragraphs; track $index) {
          <p>{{ paragraph }}</p>
        }
      }
      <p class="text-body-secondary mb-0" hfVisibilitySpy #end="hfVisibilitySpy">That is all.</p>
    </div>
    <p class="text-body-secondary mt-2 mb-0">
      The end of the guide is {{ end.visible() ? 'in view' : 'out of view' }}.
    </p>
  `,
})
export class Guide {
  protected readonly chapters = CHAPTERS;
}
