import { DecimalPipe } from '@angular/common';
import { httpResource } from '@angular/common/http';
import { Component, DestroyRef, computed, inject, input, linkedSignal } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Movie, explain } from '../api';
import { Poster } from './poster';
import { SpokenPipe } from './title';

const ROW = 14;
const PAGE = 28;
const MOST = 1000;
const LIVE_EVERY_MS = 1000;

/** The movies at a URL, as a row or as a grid that grows, with its loading, empty and error states. */
@Component({
  selector: 'rh-movie-list',
  imports: [DecimalPipe, Poster, RouterLink, SpokenPipe],
  templateUrl: './movie-list.html',
  styleUrl: './movie-list.css',
})
export class MovieList {
  readonly url = input.required<string>();
  readonly grid = input(false);
  readonly empty = input('Nothing here yet.');
  readonly rater = input<'You' | 'They'>('You');

  /** Whether to keep asking, so that the list follows the user's ratings. */
  readonly live = input(false);

  protected readonly limit = linkedSignal({
    source: this.url,
    computation: (): number => (this.grid() ? PAGE : ROW),
  });
  protected readonly answer = httpResource<Movie[]>(() => ({
    url: this.url(),
    params: { limit: this.limit() },
  }));

  /** The last list stays until the next one is there. */
  protected readonly movies = linkedSignal<Movie[] | undefined, Movie[] | undefined>({
    source: () => (this.answer.hasValue() ? this.answer.value() : undefined),
    computation: (fresh, before) => fresh ?? before?.value,
  });

  protected readonly problem = computed(() => this.answer.error() && explain(this.answer.error()));
  protected readonly hasMore = computed(
    () => this.grid() && this.movies()?.length === this.limit() && this.limit() < MOST,
  );
  protected readonly placeholders = Array.from({ length: 7 }, (_, index) => index);

  constructor() {
    const timer = setInterval(() => {
      if (this.live() && !document.hidden) {
        this.answer.reload();
      }
    }, LIVE_EVERY_MS);
    inject(DestroyRef).onDestroy(() => {
      clearInterval(timer);
    });
  }

  protected showMore(): void {
    this.limit.update((limit) => Math.min(MOST, limit + PAGE));
  }
}
