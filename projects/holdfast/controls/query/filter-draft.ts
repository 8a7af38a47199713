import { Model } from 'ngx-holdfast/model';
import { Condition } from 'ngx-holdfast/query';
import { Input } from '../editor/slot';
import { ConditionNode, GroupNode, Match, Operator } from './filter-tree';

interface StoredCondition {
  readonly field: string;
  readonly operator: Operator;
  readonly inputs: readonly Input[];
  /** A condition from elsewhere that says more than the panel can, such as `matchCase`. */
  readonly given?: Condition;
}

interface StoredGroup {
  readonly match: Match;
  readonly items: readonly (StoredCondition | StoredGroup)[];
}

/** The stored form of all that a filter panel shows, finished or not. */
export function draftOf(tree: GroupNode): string {
  return JSON.stringify(storedGroup(tree));
}

/** Leaves out the conditions on fields that the model no longer has. */
export function treeOf(draft: string, model: Model<object>): GroupNode {
  return groupNode(JSON.parse(draft) as StoredGroup, model);
}

function storedGroup(group: GroupNode): StoredGroup {
  const items = group
    .items()
    .map((item) => (item instanceof GroupNode ? storedGroup(item) : storedCondition(item)));
  return { match: group.match(), items };
}

function storedCondition(node: ConditionNode): StoredCondition {
  return {
    field: node.field(),
    operator: node.operator(),
    inputs: node.inputs(),
    given: node.inexpressible(),
  };
}

function groupNode({ match, items }: StoredGroup, model: Model<object>): GroupNode {
  const nodes = items.flatMap((item): (ConditionNode | GroupNode)[] => {
    if ('items' in item) return [groupNode(item, model)];
    const { field, operator, given, inputs } = item;
    const isKnown = model.fields.some(({ name }) => name === field);
    return isKnown ? [new ConditionNode(field, operator, given, inputs)] : [];
  });
  return new GroupNode(match, nodes);
}
