/** Runs a step of the page in a new tab: the time that it reports, and the megabytes that it keeps. */
export async function coldLoad(openTab, step, ...args) {
  const tab = await openTab();
  await tab.call('preload');
  const before = await tab.heap();
  const time = await tab.call(step, ...args);
  const heap = ((await tab.heap()) - before) / 1e6;
  await tab.close();
  return { time, heap };
}
