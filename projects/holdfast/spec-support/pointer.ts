const frame = () => new Promise(requestAnimationFrame);

/** A point of an element, by its share of the height and width. */
export function pointOf(element, down = 0.5, along = 0.5) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return { clientX: left + width * along, clientY: top + height * down };
}

/** Presses on an element and starts to move. */
export async function grab(element, more = {}) {
  const send = (type, target, init) =>
    target.dispatchEvent(
      new PointerEvent(type, {
        bubbles: true,
        pointerId: 1,
        pointerType: 'mouse',
        ...more,
        ...init,
      }),
    );
  let point = pointOf(element);
  send('pointerdown', element, point);
  const hand = {
    async moveTo(...place) {
      point = place[0] instanceof Element ? pointOf(...place) : place[0];
      send('pointermove', document.body, point);
      await frame();
      send('pointermove', document.body, point);
      await frame();
    },
    async release(init) {
      send('pointerup', document.body, { ...point, ...init });
      await frame();
      await frame();
    },
  };
  return hand;
}

export async function dragTo(element, ...place) {
  const hand = await grab(element);
  await hand.moveTo(...place);
  await hand.release();
}
