import { Component, computed, input } from '@angular/core';
import { MovieList } from '../parts/movie-list';

@Component({
  imports: [MovieList],
  template: `
    @if (q()?.trim()) {
      <h1>Results for “{{ q() }}”</h1>
      <rh-movie-list [url]="url()" [grid]="true" empty="No movie matches. Try fewer words." />
    } @else {
      <h1>Search</h1>
      <p class="soft">Type a title, a genre, a tag or a name.</p>
    }
  `,
})
export class SearchPage {
  readonly q = input<string>();
  protected readonly url = computed(
    () => `/api/movies/search?q=${encodeURIComponent(this.q() ?? '')}`,
  );
}
