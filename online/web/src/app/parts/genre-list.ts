import { httpResource } from '@angular/common/http';
import { Injectable, computed } from '@angular/core';
import { Genre, NO_GENRE, explain } from '../api';

/** The genres, for a page that provides this. */
@Injectable()
export class GenreList {
  readonly answer = httpResource<Genre[]>(() => '/api/genres');
  readonly all = computed(() =>
    this.answer.hasValue() ? this.answer.value().filter(({ genre }) => genre !== NO_GENRE) : [],
  );

  /** What to show while there are none. */
  readonly excuse = computed(() => {
    if (this.answer.error()) {
      return explain(this.answer.error());
    }
    return this.answer.isLoading() ? 'Loading…' : 'These movies have no genres.';
  });
}
