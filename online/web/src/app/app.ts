import { httpResource } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import {
  ActivatedRoute,
  Router,
  RouterLink,
  RouterLinkActive,
  RouterOutlet,
} from '@angular/router';
import { map } from 'rxjs';
import { About } from './api';
import { Session } from './session';

const TYPING_PAUSE_MS = 180;

/** The frame of every page: links, and search as you type. */
@Component({
  selector: 'rh-app',
  imports: [RouterLink, RouterLinkActive, RouterOutlet],
  styleUrl: './app.css',
  template: `
    <header>
      <button class="skip" (click)="content.focus()">Skip to content</button>
      <a class="brand" routerLink="/"
        ><img src="favicon.svg" alt="" width="26" height="26" />Reelhouse</a
      >
      <form role="search" (submit)="$event.preventDefault(); search(box.value, 0)">
        <input
          #box
          type="search"
          maxlength="200"
          aria-label="Search movies"
          placeholder="Search titles, genres and people"
          [value]="typing ?? query()"
          (input)="search(box.value)"
        />
      </form>
      <nav aria-label="Site">
        <a routerLink="/genres" routerLinkActive="here">Genres</a>
        @if (about.hasValue() && about.value().userLists) {
          <a routerLink="/user-lists" routerLinkActive="here">Users</a>
        }
        @if (session.token()) {
          <a routerLink="/my-ratings" routerLinkActive="here">My ratings</a>
          <a routerLink="/account" routerLinkActive="here">Account</a>
          <button class="quiet" (click)="signOut()">Sign out</button>
        } @else {
          <a routerLink="/sign-in" routerLinkActive="here">Sign in</a>
          <a class="button" routerLink="/sign-up">Sign up</a>
        }
      </nav>
    </header>
    <main #content tabindex="-1"><router-outlet /></main>
  `,
})
export class App {
  private readonly router = inject(Router);
  private timer = 0;
  protected readonly session = inject(Session);
  protected readonly about = httpResource<About>(() => '/api/about');
  protected readonly query = toSignal(
    inject(ActivatedRoute).queryParamMap.pipe(map((params) => params.get('q') ?? '')),
  );

  /** What is in the box and not yet in the address. */
  protected typing: string | null = null;

  protected search(q: string, pause = TYPING_PAUSE_MS): void {
    this.typing = q;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const replaceUrl = this.router.url.startsWith('/search');
      void this.router.navigate(['/search'], { queryParams: { q }, replaceUrl }).then(() => {
        this.typing = this.typing === q ? null : this.typing;
      });
    }, pause);
  }

  protected async signOut(): Promise<void> {
    await this.session.signOut();
    await this.router.navigate(['/']);
  }
}
