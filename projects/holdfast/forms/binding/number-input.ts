// The `value` of a number input is empty or rounded off while it shows "1e" or "12.", and it
// refuses such text. The editing commands reach what it shows.

export const isValidNumber = (text: string): boolean =>
  /^(-?(\d+|\d*\.\d+)(e[+-]?\d+)?)?$/i.test(text);

/** What a focused number input shows. Where the page's selection omits inputs, its `value`. */
export function readNumberText(input: HTMLInputElement): string {
  const selection = input.ownerDocument.getSelection();
  if (!selection?.modify || !hasFocus(input) || selection.toString()) return input.value;
  const read = (side: string, back: string) => {
    selection.modify('extend', side, 'lineboundary');
    const text = selection.toString();
    // Moving out of a selection puts the caret at its end, which is where it was.
    if (text) selection.modify('move', back, 'character');
    return text;
  };
  return read('backward', 'forward') + read('forward', 'backward') || input.value;
}

/** Types into a number input, if it can take the focus, and gives the focus back. */
export function typeNumberText(input: HTMLInputElement, text: string): void {
  const document = input.ownerDocument;
  const focused = document.activeElement;
  input.focus({ preventScroll: true });
  if (!hasFocus(input)) return;
  input.select();
  document.execCommand('insertText', false, text);
  if (focused === input) return;
  input.blur();
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
}

const hasFocus = (input: Element) => (input.getRootNode() as Document).activeElement === input;
