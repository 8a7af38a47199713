export const MAX_NAME = 40;
export const MAX_TITLE = 200;
export const MAX_TEXT = 20_000;

export interface NewPost {
  /** An idempotency key, so that sending a post again does not publish it twice. */
  readonly reference: string;
  readonly title: string;
  readonly text: string;
}

export interface Post {
  readonly id: number;
  readonly author: string;
  readonly title: string;
  readonly text: string;
  /** An ISO instant. */
  readonly published: string;
}
