// Compares what a template can say of a component, directive or pipe.
import ts from 'typescript';

/** Where the definitions that Angular's compiler writes have each part, among their type arguments. */
const SELECTOR = 1;
const EXPORT_NAMES = 2;
const INPUTS = 3;
const OUTPUTS = 4;

function definitionOf(symbol) {
  const members = symbol.declarations.flatMap((node) => (ts.isClassLike(node) ? node.members : []));
  const definition = members.find(({ name }) => /^ɵ(cmp|dir|pipe)$/.test(name?.getText()));
  return definition?.type.typeArguments;
}

const textOf = (type) => type?.literal?.text;
const partOf = (type, name) => type.members?.find((member) => member.name.text === name)?.type;

function inputsOf(definition) {
  return (definition[INPUTS]?.members ?? []).map(({ type }) => ({
    name: textOf(partOf(type, 'alias')),
    isRequired: partOf(type, 'required').getText() === 'true',
  }));
}

function namesOf(definition = []) {
  const selectors = textOf(definition[SELECTOR])?.split(',') ?? [];
  const exportNames = definition[EXPORT_NAMES]?.elements?.map(textOf) ?? [];
  const outputs = definition[OUTPUTS]?.members?.map(({ type }) => textOf(type)) ?? [];
  return [
    ...selectors.map((name) => `the selector ${name.trim()}`),
    ...exportNames.map((name) => `the template name ${name}`),
    ...inputsOf(definition).map(({ name }) => `the input ${name}`),
    ...outputs.map((name) => `the output ${name}`),
  ];
}

export function brokenBindings(released, present) {
  const before = definitionOf(released);
  if (!before) return [];
  const now = definitionOf(present) ?? [];
  const names = namesOf(now);
  const gone = namesOf(before).filter((name) => !names.includes(name));
  const wasRequired = (name) => inputsOf(before).some((old) => old.name === name && old.isRequired);
  const demanded = inputsOf(now).filter(({ name, isRequired }) => isRequired && !wasRequired(name));
  return [
    ...gone.map((name) => `${name} is gone.`),
    ...demanded.map(({ name }) => `the input ${name} is now required.`),
  ];
}
