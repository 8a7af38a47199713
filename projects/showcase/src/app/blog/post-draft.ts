import { defineTask } from 'ngx-holdfast';

export const POST_DRAFT = defineTask({
  key: 'post',
  title: 'Blog post',
  create: () => ({ title: '', text: '' }),
  confirmUnload: false,
});
