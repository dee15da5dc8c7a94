import { httpResource } from '@angular/common/http';
import { Component, computed, inject, input } from '@angular/core';
import { Router } from '@angular/router';
import { Month, explain } from '../api';
import { MovieList } from '../parts/movie-list';

const NAME = new Intl.DateTimeFormat('en', { month: 'long', year: 'numeric', timeZone: 'UTC' });

@Component({
  imports: [MovieList],
  template: `
    <h1>Most rated in a month</h1>
    @if (shown(); as shown) {
      <p>
        <select #picker aria-label="Month" (change)="pick(picker.value)">
          @if (!isListed()) {
            <option selected disabled>Pick a month</option>
          }
          @for (item of months(); track item.value) {
            <option [value]="item.value" [selected]="item.value === shown">{{ item.name }}</option>
          }
        </select>
      </p>
      <rh-movie-list [url]="url()" [grid]="true" empty="Nothing was rated in that month." />
    } @else if (answer.error()) {
      <p class="error" role="alert">
        {{ explain(answer.error()) }}
        <button class="quiet" (click)="answer.reload()">Try again</button>
      </p>
    } @else {
      <p class="soft" role="status">
        {{ answer.isLoading() ? 'Loading…' : 'No month has a chart.' }}
      </p>
    }
  `,
})
export class MonthsPage {
  readonly month = input<string>();
  private readonly router = inject(Router);
  protected readonly explain = explain;
  protected readonly answer = httpResource<Month[]>(() => '/api/charts/months');
  protected readonly months = computed(() =>
    (this.answer.hasValue() ? this.answer.value() : []).map(({ month }) => ({
      value: String(month),
      name: NAME.format(Date.UTC(Math.floor(month / 100), (month % 100) - 1)),
    })),
  );
  protected readonly shown = computed(
    () => this.month()?.replace('-', '') ?? this.months()[0]?.value,
  );
  protected readonly isListed = computed(() =>
    this.months().some(({ value }) => value === this.shown()),
  );
  protected readonly url = computed(
    () => `/api/charts/recent?month=${encodeURIComponent(this.shown() ?? '')}`,
  );

  protected pick(month: string): void {
    void this.router.navigate([], { queryParams: { month } });
  }
}
