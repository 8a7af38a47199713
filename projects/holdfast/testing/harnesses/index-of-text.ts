import { TestElement } from '@angular/cdk/testing';

/** @param lead Starts the error, which lists the texts that there are. */
export async function indexOfText(
  elements: readonly TestElement[],
  wanted: string,
  lead: string,
): Promise<number> {
  const texts = await Promise.all(elements.map((element) => element.text()));
  if (texts.includes(wanted)) return texts.indexOf(wanted);
  throw new Error(`[holdfast] ${lead} no "${wanted}", only: ${texts.filter(Boolean).join(', ')}.`);
}
