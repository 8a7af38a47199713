const EVENTS = [
  ...['input', 'change', 'compositionend', 'paste', 'cut', 'keydown', 'keyup', 'blur', 'focusout'],
  ...['click', 'dblclick', 'mousedown', 'mouseup', 'pointerdown', 'pointerup', 'touchend', 'drop'],
  ...['submit', 'reset'],
];

/** One event of the person's, with all that its handlers do. */
export interface Gesture {
  readonly event: Event;
  /** The target of this event and of those that its handlers caused, with the event. */
  readonly targets: Map<EventTarget, Event>;
}

export interface GestureListener {
  /** Before the application's handlers. False for an event that is not the person's. */
  begin(): boolean;
  /** After the application's handlers. */
  end(gesture: Gesture): void;
}

/** Tells when the application is handling something that the person did. */
export class Gestures {
  private readonly listening = new AbortController();
  private open?: Gesture & { readonly tail: AbortController };

  constructor(private readonly listener: GestureListener) {}

  get isActive(): boolean {
    return !!this.open?.event.eventPhase;
  }

  listen(document: Document): void {
    const options = { capture: true, passive: true, signal: this.listening.signal };
    for (const type of EVENTS) document.addEventListener(type, (e) => this.onEvent(e), options);
  }

  /** Ends a gesture whose event was stopped before it reached its last listener. */
  settle(): void {
    if (!this.isActive) this.end();
  }

  /** What the handlers of the present event do from here on is not the person's work. */
  disown(): void {
    this.open?.tail.abort();
    this.open = undefined;
  }

  stop(): void {
    this.listening.abort();
    this.disown();
  }

  private onEvent(event: Event): void {
    this.settle();
    const path = event.composedPath();
    if (this.open) {
      if (event.type === 'input') this.open.targets.set(path[0], event);
      return;
    }
    if (!this.listener.begin()) return;
    const tail = new AbortController();
    this.open = { event, targets: new Map([[path[0], event]]), tail };
    // Added now, these run after the application's own, wherever the event stops.
    for (const target of event.bubbles ? path : [path[0]]) {
      const isLast = () => !event.bubbles || event.cancelBubble || target === path.at(-1);
      const onPass = (passing: Event) => passing === event && isLast() && this.end();
      target.addEventListener(event.type, onPass, { passive: true, signal: tail.signal });
    }
  }

  private end(): void {
    const gesture = this.open;
    this.disown();
    if (gesture) this.listener.end(gesture);
  }
}
