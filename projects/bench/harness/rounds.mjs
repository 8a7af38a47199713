function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Lets contenders take turns, so that a busy moment of the machine falls on all of them.
 *
 * @param contenders By name, functions that take one sample: an object of numbers.
 * @returns By name, the median of each number.
 */
export async function takeTurns(rounds, contenders) {
  const samples = new Map(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, taken] of samples) taken.push(await contenders[name]());
  }
  const medians = (taken) =>
    Object.fromEntries(
      Object.keys(taken[0]).map((key) => [key, median(taken.map((each) => each[key]))]),
    );
  return Object.fromEntries([...samples].map(([name, taken]) => [name, medians(taken)]));
}
