/** Whether a key belongs to an input method. Safari sends the closing Enter after the composition, as 229. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}
