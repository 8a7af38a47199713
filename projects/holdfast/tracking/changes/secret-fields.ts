import { TrackedState } from '../tracked-state';
import { descend } from './saved-rows';
import { Shape } from './shape';

/** Keeps the secret fields of a row and its children out of storage. Call it before that is stored. */
export function excludeSecrets({ graph, paths }: TrackedState, shape: Shape, top: object): void {
  for (const { row, model } of descend(shape, graph.unwrap(top))) {
    for (const { name, secret } of model.fields) {
      if (secret) paths.excluded.mark(graph.unwrap(row), name);
    }
  }
}
