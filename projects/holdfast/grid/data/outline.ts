import { countWhile } from './count-while';
import { Group } from './groups';

interface Section {
  /** The line of the group's heading. */
  readonly line: number;
  readonly group: Group;
  /** How many of its rows follow the heading. */
  readonly rows: number;
}

/** The lines of a result: headings of groups, and the indexes of the rows in open ones. */
export class Outline {
  readonly length: number;
  private readonly sections: Section[] = [];

  constructor(
    rowCount: number,
    private readonly groups: readonly Group[] | undefined,
    isOpen: (group: Group) => boolean,
  ) {
    let line = 0;
    const add = (group: Group) => {
      const { first, count, children } = group;
      // The rows are counted apart from the groups, and some may have gone in between.
      const existing = Math.max(Math.min(count, rowCount - first), 0);
      const rows = isOpen(group) && !children.length ? existing : 0;
      this.sections.push({ line, group, rows });
      line += 1 + rows;
      if (isOpen(group)) children.forEach(add);
    };
    groups?.forEach(add);
    this.length = groups ? line : rowCount;
  }

  at(line: number): Group | number {
    const { sections } = this;
    if (!this.groups) return line;
    const section = sections[countWhile(sections.length, (at) => sections[at].line <= line) - 1];
    return line === section.line ? section.group : section.group.first + line - section.line - 1;
  }

  /** Nothing for a row in a closed group. */
  lineOf(index: number): number | undefined {
    const { sections } = this;
    if (!this.groups) return index;
    const before = countWhile(sections.length, (at) => sections[at].group.first <= index);
    const section = sections[before - 1] as Section | undefined;
    const offset = index - (section?.group.first ?? 0);
    return section && offset < section.rows ? section.line + 1 + offset : undefined;
  }
}
