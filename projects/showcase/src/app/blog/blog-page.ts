import { DatePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { TasksStateService } from 'ngx-holdfast';
import { PageHeader } from '../shell/page-header';
import { livePosts } from './live/live-posts';
import { TypingPosts } from './live/typing-posts';
import { POST_DRAFT } from './post-draft';
import { SignInForm } from './sign-in-form';

@Component({
  selector: 'app-blog-page',
  imports: [DatePipe, PageHeader, RouterLink, SignInForm, TypingPosts],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styles: '.text { white-space: pre-wrap; }',
  template: `
    <app-page-header path="/blog" />
    <div class="col-xl-8">
      <app-sign-in-form />
      <a class="btn btn-primary mb-4" routerLink="/blog/edit">
        {{ tasks.isDirty(draft) ? 'Continue your draft' : 'Write a post' }}
      </a>
      <app-typing-posts />
      @if (posts.hasValue()) {
        @for (post of posts.value(); track post.id) {
          <article class="border-top py-3 text-break">
            <h2 class="h5 mb-1" dir="auto">{{ post.title }}</h2>
            <p class="small text-body-secondary mb-2">
              <bdi>{{ post.author }}</bdi> ·
              <time dir="ltr" [attr.datetime]="post.published">
                {{ post.published | date: 'medium' }}
              </time>
            </p>
            <p class="text mb-0" dir="auto" [textContent]="post.text"></p>
          </article>
        } @empty {
          <p class="text-body-secondary">Nobody has posted yet.</p>
        }
      } @else if (posts.error()) {
        <p role="alert">The posts cannot be loaded.</p>
        <button type="button" class="btn btn-outline-secondary" (click)="posts.reload()">
          Try again
        </button>
      }
    </div>
  `,
})
export default class BlogPage {
  protected readonly tasks = inject(TasksStateService);
  protected readonly draft = POST_DRAFT;
  protected readonly posts = livePosts();
}
