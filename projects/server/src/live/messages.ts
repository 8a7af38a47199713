import { Refusal } from './refusal';

const MAX_NAME_LENGTH = 200;

/** Reads a name as it travels: `orders`, or `orders/5`. */
export function parseChannel(name: unknown): { name: string; channel: string; id?: string } {
  const isShort = typeof name === 'string' && name.length <= MAX_NAME_LENGTH;
  const [whole, channel, id] = (isShort && /^([^/]+)(?:\/(.+))?$/s.exec(name)) || [];
  if (whole) return { name: whole, channel, id };
  throw new Refusal(
    'invalid',
    `A channel is "name" or "name/id", in at most ${MAX_NAME_LENGTH} characters.`,
  );
}

export function checkSize(json: unknown, maxBytes: number): string {
  if (typeof json !== 'string') throw new Refusal('invalid', 'The message is not JSON text.');
  if (Buffer.byteLength(json) <= maxBytes) return json;
  throw new Refusal('too-large', `The message is larger than ${maxBytes} bytes.`);
}

/**
 * Gives the message, and the text to pass on. That is written anew, since a parser of another kind
 * might read a repeated key in the original otherwise than `authorize` has seen it.
 */
export function parseMessage(text: string): { message: unknown; json: string } {
  try {
    const message: unknown = JSON.parse(text);
    return { message, json: JSON.stringify(message) };
  } catch {
    throw new Refusal('invalid', 'The message is not valid JSON, or is nested too deeply.');
  }
}
