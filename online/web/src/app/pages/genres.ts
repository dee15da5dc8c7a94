import { DecimalPipe } from '@angular/common';
import { Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { GenreList } from '../parts/genre-list';
import { MovieList } from '../parts/movie-list';
import { hue } from '../parts/poster';
import { Session } from '../session';

@Component({
  imports: [DecimalPipe, RouterLink],
  providers: [GenreList],
  styles: `
    div {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(10.5rem, 1fr));
      gap: 0.8rem;
      margin-top: 1.2rem;
    }
    a {
      padding: 2.2rem 0.9rem 0.9rem;
      border-radius: 0.7rem;
      color: #fff;
      font-size: 0.85rem;
      text-decoration: none;
      background: linear-gradient(160deg, hsl(var(--hue) 55% 32%), hsl(var(--hue) 55% 15%));
    }
    a:hover {
      filter: brightness(1.2);
    }
    b {
      display: block;
      font: 600 1.15rem var(--serif);
      overflow-wrap: anywhere;
    }
  `,
  template: `
    <h1>Genres</h1>
    <div>
      @for (item of genres.all(); track item.genre) {
        <a [routerLink]="['/genres', item.genre]" [style.--hue]="hue(item.genre)">
          <b>{{ item.genre }}</b>
          @if (item.ratingCount > 0) {
            {{ item.ratingCount | number }} ratings
          }
        </a>
      } @empty {
        <p class="soft" role="status">{{ genres.excuse() }}</p>
      }
    </div>
  `,
})
export class GenresPage {
  protected readonly genres = inject(GenreList);
  protected readonly hue = hue;
}

@Component({
  imports: [MovieList],
  template: `
    <h1>{{ genre() }}</h1>
    @if (session.token()) {
      <h2>For you</h2>
      <rh-movie-list
        [url]="'/api/me/recommendations?genre=' + encoded()"
        [live]="true"
        empty="You have rated them all."
      />
    }
    <h2>The best</h2>
    <rh-movie-list [url]="'/api/genres/' + encoded() + '/top'" [grid]="true" />
  `,
})
export class GenrePage {
  readonly genre = input.required<string>();
  protected readonly session = inject(Session);
  protected readonly encoded = computed(() => encodeURIComponent(this.genre()));
}
