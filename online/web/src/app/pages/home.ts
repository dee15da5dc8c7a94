import { Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { MovieList } from '../parts/movie-list';
import { Session } from '../session';

@Component({
  imports: [MovieList, RouterLink],
  template: `
    @if (session.token()) {
      <h1>For you</h1>
      <p class="soft">
        This row learns from each rating. <a routerLink="/my-genres">Change your genres</a>
      </p>
      <rh-movie-list url="/api/me/recommendations" [live]="true" />
    } @else {
      <h1>Find your next favourite movie</h1>
      <p class="soft">
        <a routerLink="/sign-up">Make an account</a> and rate a few that you know, and get a row of
        your own.
      </p>
    }
    <h2>Recent</h2>
    <p><a routerLink="/months">Pick a month</a></p>
    <rh-movie-list url="/api/charts/recent" empty="These ratings have no dates." />
    <h2>Most rated</h2>
    <rh-movie-list url="/api/charts/most-rated" />
    <h2>Top rated</h2>
    <rh-movie-list url="/api/charts/top-rated" empty="No movie has enough ratings yet." />
  `,
})
export class HomePage {
  protected readonly session = inject(Session);
}
