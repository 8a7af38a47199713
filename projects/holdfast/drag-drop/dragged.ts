import { ɵSpot } from 'ngx-holdfast/controls';
import { AcceptRule, ruleFor } from './accept';
import { Drop } from './drop-rules';
import { shareHistory } from './tracked';
import { kindOf, Zone } from './zone';

export interface Target {
  readonly zone: Zone;
  readonly spot: ɵSpot;
}

/** The items that are being dragged: where they may go, and as what. */
export class Dragged {
  private readonly rulesByZone = new Map<Zone, readonly AcceptRule[] | undefined>();
  private readonly converted = new Map<Zone, readonly unknown[]>();

  constructor(
    readonly source: Zone,
    readonly items: readonly unknown[],
  ) {}

  canEnter(zone: Zone): boolean {
    return !!this.rulesIn(zone);
  }

  /** The same text for spots that come to the same. Nothing where they cannot be dropped. */
  placeOf({ zone, spot }: Target, wantsCopy = false): string | undefined {
    if (!this.canEnter(zone)) return undefined;
    return zone.host.placeOf(
      spot,
      zone === this.source && !wantsCopy ? this.items : [],
      this.landingIn(zone),
    );
  }

  effectIn(zone: Zone, wantsCopy: boolean): Drop['effect'] {
    const { host, rules } = this.source;
    if (zone.isField) return 'assign';
    if (zone === this.source) return wantsCopy ? 'copy' : 'move';
    const stays =
      wantsCopy ||
      rules.hfCopy?.() ||
      this.rulesIn(zone)?.some((rule) => rule.as) ||
      !host.canRemove(this.items, !!zone.host.nests) ||
      // Or an undo in the target would leave the items in neither.
      !shareHistory(host.state(), zone.host.state());
    return stays ? 'copy' : 'move';
  }

  /** The items as a zone's rules convert them. */
  landingIn(zone: Zone): readonly unknown[] {
    const rules = this.rulesIn(zone) ?? [];
    const items =
      this.converted.get(zone) ??
      this.items.map((item, at) => (rules[at]?.as ? rules[at].as(item as never) : item));
    this.converted.set(zone, items);
    return items;
  }

  /** An item cannot go into a list or a field that is shown as a part of it. */
  private holds({ host: { element } }: Zone): boolean {
    const { host } = this.source;
    const index = host.element.contains(element) ? host.indexOf(element) : -1;
    return index >= 0 && this.items.includes(host.itemAt(index));
  }

  /** For each item, the rule that lets it in. Its own zone needs none. */
  private rulesIn(zone: Zone): readonly AcceptRule[] | undefined {
    if (zone === this.source) return zone.rules.hfCopy?.() ? undefined : [];
    if (!this.rulesByZone.has(zone)) {
      const own =
        kindOf(zone) === undefined || zone.rules.hfCopy?.() ? [] : [{ kind: kindOf(zone) }];
      const rules = zone.rules.hfAccept?.() ?? own;
      const found = this.items.flatMap((item) => ruleFor(rules, kindOf(this.source), item) ?? []);
      const fits = found.length === this.items.length && !this.holds(zone);
      const isOne = !zone.isField || zone.host.takesMany?.() || found.length === 1;
      this.rulesByZone.set(zone, fits && isOne ? found : undefined);
    }
    return this.rulesByZone.get(zone);
  }
}
