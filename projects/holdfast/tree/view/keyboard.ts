import { Directive, ElementRef, inject } from '@angular/core';
import { hasCommandKey, letterOf, UNHANDLED } from 'ngx-holdfast/collection';
import { ɵisComposing } from 'ngx-holdfast/controls';
import { Editing } from '../commands/editing';
import { NodeCommands, Shift } from '../commands/node-commands';
import { Saving } from '../commands/saving';
import { Hierarchy } from '../data/hierarchy';
import { Lines } from '../data/lines';
import { Node } from '../data/nodes';
import { Cursor } from '../state/cursor';
import { Selection } from '../state/selection';
import { TreeInputs } from '../tree-inputs';
import { Focus } from './focus';
import { TypeAhead } from './type-ahead';
import { Viewport } from './viewport';

const SHIFTS: Record<string, Shift> = {
  ArrowUp: 'up',
  ArrowDown: 'down',
  Forward: 'in',
  Back: 'out',
};

/** The ARIA tree pattern, and the keys for editing. */
@Directive({ selector: '[hfTreeKeyboard]' })
export class Keyboard {
  private readonly inputs = inject(TreeInputs);
  private readonly hierarchy = inject(Hierarchy);
  private readonly lines = inject(Lines);
  private readonly cursor = inject(Cursor);
  private readonly selection = inject(Selection);
  private readonly viewport = inject(Viewport);
  private readonly focus = inject(Focus);
  private readonly editing = inject(Editing);
  private readonly commands = inject(NodeCommands);
  private readonly saving = inject(Saving);
  private readonly typeAhead = new TypeAhead();

  constructor() {
    inject<ElementRef<HTMLElement>>(ElementRef).nativeElement.addEventListener(
      'keydown',
      (event) => {
        if (event.defaultPrevented || ɵisComposing(event)) return;
        const isOwn = this.focus.isOnItem() || event.target === event.currentTarget;
        if ((isOwn ? this.onTree(event) : this.inside(event)) !== UNHANDLED) event.preventDefault();
      },
    );
  }

  /** In the editor, or on a link or control of a template. */
  private inside(event: KeyboardEvent): unknown {
    const isEditor = (event.target as Element).closest('.hf-editing');
    if (event.key === 'Escape') return isEditor ? this.editing.cancel() : this.focus.take();
    if (!isEditor) return UNHANDLED;
    if (event.key === 'Enter' || event.key === 'Tab') return this.editing.commit();
    if (hasCommandKey(event) && letterOf(event) === 's')
      return (this.editing.commit(), this.saving.save());
    // The person may have scrolled away from what they are typing.
    this.viewport.reveal(this.cursor.index());
    return UNHANDLED;
  }

  private onTree(event: KeyboardEvent): unknown {
    const node = this.cursor.node();
    const isForward = (event.key === 'ArrowRight') !== this.viewport.isRtl;
    const key = /^Arrow(Left|Right)$/.test(event.key)
      ? isForward
        ? 'Forward'
        : 'Back'
      : event.key;
    if (event.altKey)
      return event.shiftKey && key in SHIFTS ? this.commands.shift(SHIFTS[key]) : UNHANDLED;
    if (node && this.move(node, key, event)) return undefined;
    if (hasCommandKey(event)) return this.shortcut(event, node);
    return node ? this.onNode(node, key, event) : UNHANDLED;
  }

  private move(from: Node, key: string, event: KeyboardEvent): boolean {
    const [nodes, at] = [this.lines.nodes(), this.cursor.index()];
    const page = Math.max(Math.floor(this.viewport.height() / this.inputs.rowHeight()) - 1, 1);
    const step = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    }[key];
    if (!step) return false;
    const to = nodes[Math.max(Math.min(at + step, nodes.length - 1), 0)];
    if (event.shiftKey) this.selection.extend(from, to);
    this.focus.goTo(to);
    return true;
  }

  private shortcut(event: KeyboardEvent, node: Node | undefined): unknown {
    if (event.key === 'Enter') return this.commands.add(event.shiftKey ? 'inside' : 'after');
    if (event.key === ' ' && node) return this.selection.toggle(node);
    if (letterOf(event) === 'a') return this.selection.toggleAll();
    if (this.inputs.readOnly()) return UNHANDLED;
    switch (letterOf(event)) {
      case 's':
        return this.saving.save();
      case 'y':
        return this.commands.step('redo');
      case 'z':
        return this.commands.step(event.shiftKey ? 'redo' : 'undo');
      default:
        return UNHANDLED;
    }
  }

  private onNode(node: Node, key: string, event: KeyboardEvent): unknown {
    const shape = this.hierarchy.shape();
    const parent = shape.parentOf(node) as Node;
    const hasFailed =
      this.lines.isOpen(node) && typeof this.hierarchy.loader()?.stateOf(node) === 'object';
    if (hasFailed && (key === 'Enter' || key === 'Forward')) return this.hierarchy.load(node);
    switch (key) {
      case 'Forward':
        if (this.lines.isOpen(node)) return this.focus.goTo(this.lines.shownIn(node).at(0));
        return this.lines.canOpen(node) && this.lines.open([node]);
      case 'Back':
        if (this.lines.isOpen(node)) return this.lines.open([node], false);
        return parent !== shape.root && this.focus.goTo(parent);
      case '*':
        return this.lines.open(
          this.lines.shownIn(parent).filter((each) => this.lines.canOpen(each)),
        );
      case 'Enter':
        this.selection.only(node);
        return this.inputs.activated.emit(this.hierarchy.rowOf(node));
      case 'F2':
        return event.shiftKey ? this.editing.edit() : this.editing.rename();
      case 'Delete':
      case 'Backspace':
        return this.commands.delete();
      default:
        if (key === ' ' && !this.typeAhead.isTyping(event)) {
          return event.shiftKey ? this.selection.extend(node, node) : this.selection.toggle(node);
        }
        if (!/^.$/u.test(key)) return UNHANDLED;
        return this.focus.goTo(
          this.typeAhead.find(event, this.lines.nodes(), this.cursor.index(), (each) =>
            this.hierarchy.nameOf(each),
          ),
        );
    }
  }
}
