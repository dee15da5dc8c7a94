import { Component } from '@angular/core';
import { MovieList } from '../parts/movie-list';

@Component({
  imports: [MovieList],
  template: `
    <h1>My ratings</h1>
    <rh-movie-list
      url="/api/me/ratings"
      [grid]="true"
      empty="You have rated nothing yet. Open a movie, and pick its stars."
    />
  `,
})
export class RatingsPage {}
