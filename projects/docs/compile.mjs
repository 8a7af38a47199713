import {
  createCompilerHost,
  NgtscProgram,
  OptimizeFor,
  readConfiguration,
} from '@angular/compiler-cli';
import ts from 'typescript';
import { unknownAttributes } from './attributes.mjs';

function errorOf({ file, start, messageText }) {
  const message = ts.flattenDiagnosticMessageText(messageText, '\n');
  if (!file) throw new Error(message);
  // The name of an inline template is that of its module, with a remark.
  const [name] = file.fileName.split(' (');
  return { file: name, line: file.getLineAndCharacterOfPosition(start).line, message };
}

/** The errors in these files and their templates, from one run of the compiler. Lines count from 0. */
export function compile(files) {
  const configuration = readConfiguration('projects/docs/tsconfig.json');
  const options = { ...configuration.options, _enableTemplateTypeChecker: true };
  const angular = new NgtscProgram(files, options, createCompilerHost({ options }));
  const program = angular.getTsProgram();
  const sources = files.map((file) => program.getSourceFile(file));
  const diagnostics = [
    ...configuration.errors,
    ...program.getOptionsDiagnostics(),
    ...sources.flatMap((source) => [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
      ...angular.compiler.getDiagnosticsForFile(source, OptimizeFor.WholeProgram),
    ]),
  ];
  const checker = angular.compiler.getTemplateTypeChecker();
  const classes = sources.flatMap(({ statements }) => statements.filter(ts.isClassDeclaration));
  return [
    ...diagnostics.filter(({ category }) => category === ts.DiagnosticCategory.Error).map(errorOf),
    ...classes.flatMap((component) => unknownAttributes(component, checker)),
  ];
}
