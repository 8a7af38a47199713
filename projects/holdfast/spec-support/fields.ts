/** The controls with this label, found as a screen reader would. */
export function controlsOf(text, within = document) {
  const labels = [...within.querySelectorAll('label')].filter(
    (each) => each.textContent.trim() === text,
  );
  return labels.map(
    (label) => label.control ?? document.querySelector(`[aria-labelledby="${label.id}"]`),
  );
}

export const controlOf = (text, within) => controlsOf(text, within)[0];

export function messageOf(control) {
  if (control.ariaInvalid !== 'true') return '';
  return document
    .getElementById(control.getAttribute('aria-describedby').split(' ').at(-1))
    .textContent.trim();
}

export function press(control, key, options = {}) {
  control.dispatchEvent(
    new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true, ...options }),
  );
}

/** A headless page may not have the focus, and then sends no events for it. */
export function leave(control) {
  control.blur();
  control.dispatchEvent(new FocusEvent('focusout', { bubbles: true }));
}
