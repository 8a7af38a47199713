import { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';

/** One TypeScript file of the application, and the changes that are to be made to it. */
export class Source {
  private readonly file: ts.SourceFile;
  private readonly insertions: { readonly at: number; readonly text: string }[] = [];
  private readonly added = new Set<string>();

  constructor(
    private readonly tree: Tree,
    readonly path: string,
  ) {
    this.file = ts.createSourceFile(path, tree.readText(path), ts.ScriptTarget.Latest, true);
  }

  /** The files under a folder, without specs and declarations. */
  static allIn(tree: Tree, folder: string): Source[] {
    const sources: Source[] = [];
    const folders = [tree.getDir(folder)];
    for (const each of folders) {
      for (const name of each.subfiles) {
        if (/(?<!\.(spec|test|stories|d))\.ts$/.test(name))
          sources.push(new Source(tree, `${each.path}/${name}`.replace('//', '/')));
      }
      for (const name of each.subdirs)
        if (!/^(node_modules|dist|\..*)$/.test(name)) folders.push(each.dir(name));
    }
    return sources;
  }

  /** Where an export of a package is used, under whatever name this file imports it. */
  uses(name: string, from: string): ts.Identifier[] {
    const local = this.localName(name, from);
    const found: ts.Identifier[] = [];
    const visit = (node: ts.Node): void => {
      if (ts.isIdentifier(node) && node.text === local) found.push(node);
      if (!ts.isImportDeclaration(node)) ts.forEachChild(node, visit);
    };
    if (local) visit(this.file);
    return found;
  }

  /** @param method For a static one, as in `RouterModule.forRoot()`. */
  calls(name: string, from: string, method?: string): ts.CallExpression[] {
    return this.uses(name, from)
      .map((use): ts.Node | undefined => {
        const { parent } = use;
        return !method
          ? use
          : ts.isPropertyAccessExpression(parent) && parent.name.text === method
            ? parent
            : undefined;
      })
      .flatMap((callee) =>
        callee && ts.isCallExpression(callee.parent) && callee.parent.expression === callee
          ? callee.parent
          : [],
      );
  }

  /** Gives the name to write for an export, and imports it if need be. */
  import(name: string, from: string): string {
    const known = this.localName(name, from);
    if (known || this.added.has(name)) return known ?? name;
    this.added.add(name);
    const [names] = this.importsFrom(from);
    const last = this.file.statements.findLast(ts.isImportDeclaration);
    if (names) this.append(names.elements, name);
    else this.insert(last?.end ?? 0, `${this.newLine()}import { ${name} } from '${from}';`);
    return name;
  }

  /** Adds an item to arguments, an array or an object, on a line of its own where the others have one. */
  append(list: ts.NodeArray<ts.Node>, text: string): void {
    const last = list.at(-1);
    if (!last) return this.insert(list.pos, text);
    const indent = /\r?\n[ \t]*$/.exec(this.file.text.slice(last.pos, last.getStart()))?.[0];
    this.insert(last.end, `,${indent ?? ' '}${text}`);
  }

  insert(at: number, text: string): void {
    this.insertions.push({ at, text });
  }

  save(): void {
    if (!this.insertions.length) return;
    const update = this.tree.beginUpdate(this.path);
    for (const { at, text } of this.insertions) update.insertLeft(at, text);
    this.tree.commitUpdate(update);
  }

  private newLine(): string {
    return this.file.text.includes('\r\n') ? '\r\n' : '\n';
  }

  private importsFrom(from: string): ts.NamedImports[] {
    return this.file.statements
      .filter(ts.isImportDeclaration)
      .flatMap(({ moduleSpecifier, importClause }) => {
        const isIt = ts.isStringLiteral(moduleSpecifier) && moduleSpecifier.text === from;
        const names =
          isIt && !importClause?.phaseModifier ? importClause?.namedBindings : undefined;
        return names && ts.isNamedImports(names) ? names : [];
      });
  }

  private localName(name: string, from: string): string | undefined {
    return this.importsFrom(from)
      .flatMap(({ elements }) => [...elements])
      .find((each) => (each.propertyName ?? each.name).text === name)?.name.text;
  }
}
