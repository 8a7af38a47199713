/** Sends a combination such as `'Control+Shift+End'` to whatever has the focus. */
export function pressKey(combination) {
  const parts = combination.split('+');
  const key = parts.at(-1).replace('Space', ' ');
  const [ctrlKey, shiftKey, altKey] = ['Control', 'Shift', 'Alt'].map((name) =>
    parts.includes(name),
  );
  const init = { key, ctrlKey, shiftKey, altKey, bubbles: true, cancelable: true };
  document.activeElement.dispatchEvent(new KeyboardEvent('keydown', init));
}
