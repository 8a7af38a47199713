import { defineChannel } from 'ngx-holdfast/live';
import { Post } from '../post';
import { Typing } from './typing';

/** Only the server publishes here. */
export const POSTS = defineChannel<Pick<Post, 'id'>>('posts');
export const TYPING = defineChannel<Typing>('typing');
