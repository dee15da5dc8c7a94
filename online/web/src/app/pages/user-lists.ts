import { httpResource } from '@angular/common/http';
import { Component, computed, inject, input } from '@angular/core';
import { Router } from '@angular/router';
import { explain } from '../api';
import { MovieList } from '../parts/movie-list';

@Component({
  imports: [MovieList],
  styles: `
    form {
      display: flex;
      gap: 0.6rem;
    }
  `,
  template: `
    <h1>A user's lists</h1>
    <p class="soft">What the site recommends to a user of the data set.</p>
    <form (submit)="$event.preventDefault(); show(box.value)">
      <input #box required aria-label="User id" placeholder="User id" [value]="user() ?? ''" />
      <button>Show</button>
    </form>
    @if (found.error()) {
      <p class="error" role="alert">{{ explain(found.error()) }}</p>
    } @else if (found.hasValue()) {
      <h2>Latest ratings</h2>
      <rh-movie-list [url]="ratings()" rater="They" />
      @for (list of lists; track list.source) {
        <h2>{{ list.name }}</h2>
        <rh-movie-list
          [url]="'/api/user-lists/recommendations' + query() + '&source=' + list.source"
          rater="They"
          [empty]="list.empty"
        />
      }
    }
  `,
})
export class UserListsPage {
  readonly user = input<string>();
  private readonly router = inject(Router);
  protected readonly explain = explain;
  protected readonly query = computed(() => `?user=${encodeURIComponent(this.user() ?? '')}`);
  protected readonly ratings = computed(() => `/api/user-lists/ratings${this.query()}`);
  protected readonly found = httpResource(() => (this.user() ? this.ratings() : undefined));
  protected readonly lists = [
    { source: 'offline', name: 'Offline', empty: 'The published model has no list for them.' },
    { source: 'realtime', name: 'Real-time', empty: 'The stream has had no rating of theirs.' },
    { source: 'content', name: 'By content', empty: 'They have rated every movie.' },
  ];

  protected show(user: string): void {
    void this.router.navigate([], { queryParams: { user: user.trim() } });
  }
}
