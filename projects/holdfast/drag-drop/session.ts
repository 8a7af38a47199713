import { Dragged, Target } from './dragged';
import { Markers } from './markers';
import { Zone } from './zone';

/** An animation, which leaves the application's own styles as they are. */
const PICKED_UP = { outline: '2px dashed currentColor', outlineOffset: '-2px' };

/** What a session leaves to whoever has started it. */
export interface Outcomes {
  describe(target: Target): void;
  drop(target: Target | undefined, wantsCopy: boolean): void;
  cancel(): void;
}

/** One drag, as the pointer and the keys see it, and what shows of it on the page. */
export class Session {
  private readonly running = new AbortController();

  readonly markers: Markers;
  /** Aborted when the drag is over. */
  readonly signal = this.running.signal;
  /** Where a drop would land now. */
  target: Target | undefined;

  /**
   * @param index Of the item that the drag began at.
   * @param zones Those that take the items, in the order of the page.
   */
  constructor(
    readonly dragged: Dragged,
    readonly index: number,
    readonly label: string,
    readonly zones: readonly Zone[],
    private readonly outcomes: Outcomes,
  ) {
    const { host } = dragged.source;
    const document = host.element.ownerDocument;
    const marking = host.elementAt(index)?.animate([PICKED_UP, PICKED_UP], { fill: 'both' });
    this.markers = new Markers(document);
    this.signal.addEventListener('abort', () => {
      this.markers.remove();
      marking?.cancel();
      for (const zone of zones) zone.host.element.removeAttribute('data-hf-drop');
    });
    const options = { signal: this.signal, capture: true };
    document.addEventListener('keydown', (event) => this.onKey(event), options);
  }

  aim(target: Target | undefined): void {
    this.target = target;
    this.markers.showPlace(target);
    for (const zone of this.zones) {
      const { dataset } = zone.host.element;
      const state = zone === target?.zone ? 'over' : 'possible';
      if (dataset['hfDrop'] !== state) dataset['hfDrop'] = state;
    }
  }

  /** Tells a screen reader of the target. */
  describe(): void {
    if (this.target) this.outcomes.describe(this.target);
  }

  drop(wantsCopy: boolean): void {
    this.running.abort();
    this.outcomes.drop(this.target, wantsCopy);
  }

  cancel(): void {
    this.running.abort();
    this.outcomes.cancel();
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    // A dialog around the list must stay open.
    event.preventDefault();
    event.stopImmediatePropagation();
    this.cancel();
  }
}
