import assert from 'node:assert/strict';

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Gets there with Tab or Shift+Tab alone, and then presses keys. */
export async function reach(locator, ...keys) {
  const way = (element) => {
    if (element === document.activeElement) return undefined;
    const position = element.compareDocumentPosition(document.activeElement);
    const isBehind = position & Node.DOCUMENT_POSITION_FOLLOWING;
    return isBehind ? 'Shift+Tab' : 'Tab';
  };
  for (let count = 0, key; (key = await locator.evaluate(way)); count++) {
    assert.ok(count < 200, `The keyboard does not reach ${locator}.`);
    await press(locator.page(), key);
  }
  await press(locator.page(), ...keys);
}

export async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** It leaves the button down. */
export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
}

/** Gives a function that sends a touch event, at the centre of a locator if there is one. */
export async function useTouch(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setTouchEmulationEnabled', { enabled: true });
  return async (type, locator) => {
    const [x, y] = locator ? await centre(locator) : [];
    const touchPoints = locator ? [{ x, y }] : [];
    await session.send('Input.dispatchTouchEvent', { type, touchPoints });
  };
}
