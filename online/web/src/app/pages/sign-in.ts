import { Component, inject, input, signal } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { explain } from '../api';
import { Session } from '../session';

/** Signs in, after registering if the user is new. */
@Component({
  imports: [RouterLink],
  styles: `
    :host {
      display: block;
      max-width: 24rem;
      margin: 3rem auto;
    }
    form,
    label {
      display: grid;
      gap: 0.3rem;
    }
    label {
      margin-top: 0.8rem;
    }
  `,
  template: `
    <h1>{{ isNew() ? 'Make an account' : 'Welcome back' }}</h1>
    <form (submit)="$event.preventDefault(); submit(username.value, password.value)">
      <label
        >Username
        <input #username required maxlength="64" autocomplete="username" autocapitalize="none"
      /></label>
      <label>
        Password{{ isNew() ? ', of 8 characters or more' : '' }}
        <input
          #password
          type="password"
          required
          [autocomplete]="isNew() ? 'new-password' : 'current-password'"
        />
      </label>
      <p class="error" role="alert">{{ problem() }}</p>
      <button [disabled]="busy()">{{ isNew() ? 'Sign up' : 'Sign in' }}</button>
    </form>
    <p class="soft">
      @if (isNew()) {
        <a routerLink="/sign-in" queryParamsHandling="preserve">I have an account</a>
      } @else {
        <a routerLink="/sign-up" queryParamsHandling="preserve">I am new here</a>
      }
    </p>
  `,
})
export class SignInPage {
  readonly isNew = input<boolean>();
  readonly next = input<string>();
  private readonly session = inject(Session);
  private readonly router = inject(Router);
  protected readonly busy = signal(false);
  protected readonly problem = signal('');

  protected async submit(username: string, password: string): Promise<void> {
    this.busy.set(true);
    try {
      if (this.isNew()) {
        await this.session.register(username, password);
      }
      const user = await this.session.signIn(username, password);
      await (user.genres
        ? this.router.navigateByUrl(this.next() ?? '/')
        : this.router.navigate(['/my-genres'], { queryParams: { next: this.next() } }));
    } catch (error) {
      this.problem.set(explain(error));
    } finally {
      this.busy.set(false);
    }
  }
}
