export const LIVE_PATH = '/api/live';
export const MAX_EXCERPT = 1000;
/** An author repeats the message this often, for readers who come later. */
export const REPEAT_MS = 3000;

/** A post that is being typed. With no title and no text, its author has stopped sharing it. */
export interface Typing {
  readonly author: string;
  readonly title: string;
  /** The end of the text. */
  readonly excerpt: string;
}
