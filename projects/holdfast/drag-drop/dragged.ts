import { ɵBranch, ɵduplicateRow, ɵSpot } from 'ngx-holdfast/controls';
import { Model } from 'ngx-holdfast/model';
import { isObject, snapshot } from 'ngx-holdfast/tracking';
import { AcceptRule, ruleFor } from './accept';
import { Drop } from './drop-rules';
import { inOneStep, shareHistory } from './tracked';
import { kindOf, Zone } from './zone';

export interface Target {
  readonly zone: Zone;
  readonly spot: ɵSpot;
}

/** Without recursion, since a branch may be thousands deep. */
function mapBranches(branches: readonly ɵBranch[], change: (item: unknown) => unknown): ɵBranch[] {
  const top: ɵBranch[] = [];
  const queue = branches.map((branch) => ({ branch, siblings: top }));
  for (const { branch, siblings } of queue) {
    const children: ɵBranch[] = [];
    siblings.push({ item: change(branch.item), children });
    for (const child of branch.children) queue.push({ branch: child, siblings: children });
  }
  return top;
}

/** The items that are being dragged: where they may go, and what a drop does with them. */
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

  /** Resolves to what was done, or to nothing after a veto. */
  async drop({ zone, spot }: Target, wantsCopy: boolean): Promise<Drop | undefined> {
    const [from, to] = [this.source.host, zone.host];
    const proposed: Drop = {
      items: this.landingIn(zone),
      effect: this.effectIn(zone, wantsCopy),
      target: to.itemAt(spot.index),
      where: spot.where,
    };
    const landing = await to.prepare(spot);
    const verdict = await zone.rules.hfBeforeDrop?.()?.(proposed);
    if (verdict === false) return undefined;
    const drop = { ...proposed, ...(isObject(verdict) && verdict) };

    // Each item that lands is a dragged one, or stands for the one at its index.
    const origins = drop.items.map((item, at) => {
      const place = proposed.items.indexOf(item);
      return this.items[place < 0 ? at : place];
    });
    const kept = drop.items.filter((item, at) => item === origins[at]);
    const isMove = drop.effect === 'move';
    if (zone === this.source && isMove && kept.length === drop.items.length) {
      inOneStep([to.state()], () => landing.move(kept));
      return drop;
    }

    const leaving = origins.filter((item) => this.items.includes(item));
    const withChildren = !!to.nests && (isMove || kept.length > 0);
    const taken = await from.take(leaving, withChildren);
    const branches = drop.items.map((item, at): ɵBranch => {
      const branch = taken[leaving.indexOf(origins[at])] as ɵBranch | undefined;
      if (item !== origins[at] || !branch)
        return { item, children: (isMove && branch?.children) || [] };
      return drop.effect === 'copy'
        ? mapBranches([branch], (each) => this.copyOf(each))[0]
        : branch;
    });
    const removes = isMove && from.canRemove(leaving, withChildren);
    inOneStep([to.state(), removes ? from.state() : undefined], () => {
      landing.put(branches);
      if (removes) from.remove(leaving);
    });
    return drop;
  }

  /** The items as a zone's rules convert them. */
  private landingIn(zone: Zone): readonly unknown[] {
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

  private copyOf(item: unknown): unknown {
    const kind = kindOf(this.source);
    const model =
      this.source.host.model() ?? (isObject(kind) ? (kind as Model<object>) : undefined);
    return model && isObject(item) ? ɵduplicateRow(model, item) : snapshot(item);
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
