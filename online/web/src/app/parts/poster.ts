import { Component, computed, input } from '@angular/core';
import { Movie, NO_GENRE } from '../api';
import { spoken } from './title';

const MOTIFS = ['sun', 'rays', 'rings', 'peaks', 'stripes'];

/** A colour of its own for each name. */
export function hue(name: string): number {
  let sum = 0;
  for (let i = 0; i < name.length; i++) {
    sum = (sum * 37 + name.charCodeAt(i)) % 360;
  }
  return sum;
}

/** A poster drawn from the data: colours by genre, and a motif and its place by id. */
@Component({
  selector: 'rh-poster',
  styleUrl: './poster.css',
  host: { '[class]': 'motif()', '[style]': 'look()' },
  template: `
    <span class="genre">{{ genres()[0] }}</span>
    <span class="title" [class.long]="title().length > 30">{{ title() }}</span>
    <span class="year">{{ movie().year }}</span>
  `,
})
export class Poster {
  readonly movie = input.required<Movie>();
  protected readonly title = computed(() => spoken(this.movie().title));
  protected readonly genres = computed(() =>
    this.movie().genres.filter((name) => name !== NO_GENRE),
  );
  private readonly lastDigits = computed(() => Math.abs(Number(this.movie().movieId.slice(-9))));
  protected readonly motif = computed(() => MOTIFS[this.lastDigits() % MOTIFS.length]);
  protected readonly look = computed(() => {
    const id = this.lastDigits();
    return {
      '--top': hue(this.genres().at(-1) ?? this.title()) + (id % 31),
      '--bottom': hue(this.genres()[0] ?? this.title()),
      '--x': `${20 + ((id * 13) % 61)}%`,
    };
  });
}
