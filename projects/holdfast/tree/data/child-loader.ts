import { signal } from '@angular/core';
import { Row } from 'ngx-holdfast/collection';
import { NO_CHILDREN, Node, Nodes, positionIn, sortByPosition } from './nodes';
import { Lazy } from './source';

const MOST_REQUESTS = 4;

/** Loads the children of a lazy tree's nodes, a few at a time. */
export class ChildLoader {
  /** Changes with each answer. */
  readonly revision = signal(0);

  private readonly states = signal<ReadonlyMap<Node, 'loading' | { error: unknown }>>(new Map());
  private readonly requests = new Map<Node, Promise<void>>();
  private readonly waiting: (() => void)[] = [];
  private current = new WeakSet<Node>();
  private running = 0;
  private controller = new AbortController();

  constructor(
    private readonly nodes: Nodes,
    private readonly lazy: Lazy,
    private readonly order: string | undefined,
  ) {}

  /** Reactive. */
  stateOf(node: Node): 'loading' | { error: unknown } | undefined {
    return this.states().get(node);
  }

  /** Whether it has children that are not loaded, or are from before a refresh. */
  isDue(node: Node): boolean {
    return node.children !== NO_CHILDREN && !this.current.has(node);
  }

  load(node: Node): Promise<void> {
    if (!this.isDue(node)) return Promise.resolve();
    const request = this.requests.get(node) ?? this.request(node, this.controller.signal);
    this.requests.set(node, request);
    return request;
  }

  /** What is loaded stays until it has been loaded again. */
  reset(): void {
    this.controller.abort();
    this.controller = new AbortController();
    this.current = new WeakSet();
    this.requests.clear();
    this.states.set(new Map());
    this.revision.update((count) => count + 1);
  }

  private async request(node: Node, signal: AbortSignal): Promise<void> {
    this.setState(node, 'loading');
    if (this.running++ >= MOST_REQUESTS) await new Promise<void>((go) => this.waiting.push(go));
    try {
      signal.throwIfAborted();
      const rows = await this.lazy.children(
        node === this.nodes.root ? undefined : node.row,
        signal,
      );
      signal.throwIfAborted();
      this.receive(node, rows);
      this.setState(node);
    } catch (error) {
      if (!signal.aborted) this.setState(node, { error });
      throw error;
    } finally {
      if (!signal.aborted) this.requests.delete(node);
      this.running--;
      this.waiting.shift()?.();
    }
  }

  private receive(parent: Node, rows: readonly Row[]): void {
    const { nodes } = this;
    const keys = new Set(rows.map((row) => nodes.keyOf(row)));
    if (keys.size < rows.length) nodes.refuse('has one key twice among the children of a node');
    for (let above: Node | undefined = parent; above; above = above.parent) {
      if (keys.has(above.key))
        nodes.refuse(`has the node ${JSON.stringify(above.key)} below itself`);
    }
    for (const old of parent.children ?? NO_CHILDREN)
      if (!keys.has(old.key)) old.parent = undefined;
    const children = rows.map((row) => {
      const node = nodes.adopt(row);
      if (node.parent && node.parent !== parent)
        node.parent.children = node.parent.children?.filter((each) => each !== node);
      if (this.lazy.hasChildren?.(row) === false) node.children = NO_CHILDREN;
      else if (node.children === NO_CHILDREN) node.children = undefined;
      return Object.assign(node, { row, parent, position: positionIn(row, this.order) });
    });
    if (this.order !== undefined) sortByPosition(children);
    parent.children = children;
    this.current.add(parent);
    this.revision.update((count) => count + 1);
  }

  private setState(node: Node, state?: 'loading' | { error: unknown }): void {
    const states = new Map(this.states());
    if (state) states.set(node, state);
    else states.delete(node);
    this.states.set(states);
  }
}
