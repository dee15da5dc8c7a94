import { HttpClient, httpResource } from '@angular/common/http';
import { Component, computed, inject, input, linkedSignal, signal } from '@angular/core';
import { firstValueFrom } from 'rxjs';
import { About, explain } from '../api';

const HALF_STARS = 10;

/** Five stars in halves. They are radio buttons, so the arrow keys work. */
@Component({
  selector: 'rh-my-rating',
  styleUrl: './my-rating.css',
  template: `
    <fieldset [disabled]="!about.hasValue()">
      <legend class="unseen">Your rating</legend>
      @for (value of values(); track value) {
        <label [class.lit]="value <= (rating() ?? 0)">
          <input
            type="radio"
            name="rating"
            [checked]="value === rating()"
            [attr.aria-label]="value + ' of ' + highest()"
            (change)="save(value)"
          />
        </label>
      }
    </fieldset>
    <span role="status" [class]="problem() ? 'error' : 'soft'">{{ problem() || state() }}</span>
    @if (rating() !== null) {
      <button class="quiet" (click)="save(null)">Remove</button>
    }
  `,
})
export class MyRating {
  readonly movieId = input.required<string>();

  private readonly http = inject(HttpClient);
  private readonly url = computed(() => `/api/me/ratings/${this.movieId()}`);
  private readonly stored = httpResource<{ rating: number } | null>(this.url);
  private readonly saved = computed(() =>
    this.stored.hasValue() ? (this.stored.value()?.rating ?? null) : null,
  );

  /** One request at a time, so that the last choice is the one that stays. */
  private saving = Promise.resolve();

  protected readonly about = httpResource<About>(() => '/api/about');
  protected readonly highest = computed(() =>
    this.about.hasValue() ? this.about.value().highestRating : 5,
  );
  protected readonly values = computed(() =>
    Array.from(
      { length: HALF_STARS },
      (_, index) => Math.round(((index + 1) * this.highest() * 2) / HALF_STARS) / 2,
    ),
  );
  protected readonly rating = linkedSignal({
    source: () => [this.url(), this.saved()],
    computation: () => this.saved(),
  });
  protected readonly problem = signal('');
  protected readonly state = computed(() => {
    const saved = this.saved();
    if (saved !== this.rating()) {
      return 'Saving…';
    }
    return saved === null ? 'Rate it' : `You rated it ${saved}`;
  });

  protected save(rating: number | null): void {
    const url = this.url();
    this.rating.set(rating);
    this.problem.set('');
    this.saving = this.saving.then(async () => {
      try {
        await firstValueFrom(
          rating === null ? this.http.delete(url) : this.http.put(url, { rating }),
        );
        if (url === this.url() && rating === this.rating()) {
          this.stored.set(rating === null ? null : { rating });
        }
      } catch (error) {
        this.problem.set(`Not saved. ${explain(error)}`);
        this.rating.set(this.saved());
      }
    });
  }
}
