import { ɵRowHost, ɵShownList, ɵSpot } from 'ngx-holdfast/controls';
import { scrollerOf } from './auto-scroll';

/** Drops into an array, of which any part may be rendered. */
export function arrayHost(list: ɵShownList): ɵRowHost {
  /** Equal texts and numbers are told apart by where the drag began. */
  let pickedAt = -1;

  const placesOf = (items: readonly unknown[]) => {
    const all = list.items();
    if (items.length === 1 && all[pickedAt] === items[0]) return [pickedAt];
    return items.map((item) => all.indexOf(item)).filter((place) => place >= 0);
  };
  const gapOf = ({ index, where }: ɵSpot) =>
    index < 0 ? list.items().length : index + Number(where === 'after');
  const removeAt = (places: readonly number[]) =>
    places.toSorted((a, b) => b - a).map((place) => list.writable().splice(place, 1)[0]);
  const insertAt = (gap: number, items: readonly unknown[]) => {
    items.forEach((item, at) => list.writable().splice(gap + at, 0, item));
    list.changed(gap);
  };

  const host: ɵRowHost = {
    ...list,
    length: () => list.items().length,
    itemAt: (index) => list.items()[index],

    reveal(index) {
      const [element, rendered] = [list.elementAt(index), list.rendered?.()];
      if (element) return element.scrollIntoView({ block: 'nearest', inline: 'nearest' });
      // Under virtual scrolling, it is as far from a rendered item as their indexes say.
      const scroller = rendered && scrollerOf(rendered);
      if (!rendered || !scroller) return;
      const [{ top, height }, box] = [rendered, scroller].map((each) =>
        each.getBoundingClientRect(),
      );
      scroller.scrollTop +=
        top + (index - list.indexOf(rendered)) * height - box.top - box.height / 2;
    },

    pick(index) {
      pickedAt = index;
      return list.pick?.(index) ?? [list.items()[index]];
    },

    placeOf(spot, own) {
      if (!list.isWritable() || (spot.index >= 0 && spot.where === 'inside')) return undefined;
      const gap = gapOf(spot);
      return String(gap - placesOf(own).filter((place) => place < gap).length);
    },

    refocus(items) {
      const [index] = placesOf(items);
      if (index === undefined) return;
      host.reveal(index);
      list.changed(index);
    },

    has: (item) => list.items().includes(item),
    canRemove: () => list.isWritable(),
    take: async (items) => items.map((item) => ({ item, children: [] })),

    remove(items) {
      removeAt(placesOf(items));
      list.changed();
    },

    async prepare(spot) {
      const anchor = list.items()[spot.index];
      // The list may change while a hook asks the person.
      const gapNow = () => {
        const all = list.items();
        return gapOf({
          ...spot,
          index: all[spot.index] === anchor ? spot.index : all.indexOf(anchor),
        });
      };
      return {
        put: (branches) =>
          insertAt(
            gapNow(),
            branches.map(({ item }) => item),
          ),
        move(items) {
          const [places, gap] = [placesOf(items).sort((a, b) => a - b), gapNow()];
          const to = gap - places.filter((place) => place < gap).length;
          if (places.every((place, at) => place === to + at)) return list.changed(to);
          insertAt(to, removeAt(places).reverse());
        },
      };
    },
  };
  return host;
}
