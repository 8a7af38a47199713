// Finds optional members and trailing parameters that have gone, which assignability lets pass.
import ts from 'typescript';

const MAX_DEPTH = 4;

/** Types with a public name of their own are compared under that name. */
function isReleasedShape(type) {
  if (type.isIntersection()) return type.types.some(isReleasedShape);
  const files = type.symbol?.declarations?.map((node) => node.getSourceFile().fileName) ?? [];
  return files.some((name) => name.includes('/released-api/released/'));
}

/** The paths of the members and parameters that `released` has and `present` lacks. */
export function missingMembers(checker, released, present, path = '', depth = 0) {
  const before = checker.getNonNullableType(released);
  const now = checker.getNonNullableType(present);
  if (depth > MAX_DEPTH || !isReleasedShape(before)) return [];
  const compare = (old, current, step) => {
    if (!current) return [path + step];
    const oldType = checker.getTypeOfSymbol(old);
    return missingMembers(
      checker,
      oldType,
      checker.getTypeOfSymbol(current),
      path + step,
      depth + 1,
    );
  };
  const members = before
    .getProperties()
    .filter(({ name }) => !/^(ɵ|prototype$|__@)/.test(name))
    .flatMap((member) => compare(member, now.getProperty(member.name), `.${member.name}`));
  const parameters = [ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) => {
    const offered = longestParameters(checker, now, kind);
    return longestParameters(checker, before, kind).flatMap((parameter, index) =>
      compare(parameter, offered[index], `(${parameter.name})`),
    );
  });
  return [...members, ...parameters];
}

function longestParameters(checker, type, kind) {
  const lists = checker.getSignaturesOfType(type, kind).map(({ parameters }) => parameters);
  return lists.sort((a, b) => b.length - a.length).at(0) ?? [];
}
