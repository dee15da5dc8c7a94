import { HttpClient, httpResource } from '@angular/common/http';
import { Component, computed, inject, input, signal } from '@angular/core';
import { Router } from '@angular/router';
import { firstValueFrom } from 'rxjs';
import { User, explain } from '../api';
import { GenreList } from '../parts/genre-list';

@Component({
  providers: [GenreList],
  styles: `
    :host {
      display: block;
      max-width: 44rem;
      margin: 0 auto;
    }
    .chip {
      padding: 0.55rem 1rem;
      cursor: pointer;
    }
    input {
      accent-color: var(--accent);
    }
  `,
  template: `
    <h1>What do you like to watch?</h1>
    <form #form (submit)="$event.preventDefault(); save(form)">
      <fieldset class="chips">
        <legend class="soft">Your first recommendations are the best of these genres.</legend>
        @for (item of genres.all(); track item.genre) {
          <label class="chip">
            <input
              type="checkbox"
              name="genre"
              [value]="item.genre"
              [checked]="picked().includes(item.genre)"
            />
            {{ item.genre }}
          </label>
        } @empty {
          <p class="soft" role="status">{{ genres.excuse() }}</p>
        }
      </fieldset>
      <p class="error" role="alert">{{ problem() }}</p>
      <button>Continue</button>
    </form>
  `,
})
export class PickGenresPage {
  readonly next = input<string>();
  private readonly http = inject(HttpClient);
  private readonly router = inject(Router);
  private readonly me = httpResource<User>(() => '/api/me');
  protected readonly genres = inject(GenreList);
  protected readonly picked = computed(() =>
    this.me.hasValue() ? (this.me.value().genres ?? []) : [],
  );
  protected readonly problem = signal('');

  protected async save(form: HTMLFormElement): Promise<void> {
    try {
      await firstValueFrom(
        this.http.put('/api/me/genres', { genres: new FormData(form).getAll('genre') }),
      );
      await this.router.navigateByUrl(this.next() ?? '/');
    } catch (error) {
      this.problem.set(explain(error));
    }
  }
}
