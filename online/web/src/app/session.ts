import { HttpClient, HttpErrorResponse, HttpInterceptorFn } from '@angular/common/http';
import { Injectable, inject, signal } from '@angular/core';
import { firstValueFrom, tap } from 'rxjs';
import { User } from './api';

const KEY = 'reelhouse.token';

/** Who is signed in. The token outlasts a reload. */
@Injectable({ providedIn: 'root' })
export class Session {
  private readonly http = inject(HttpClient);
  readonly token = signal(localStorage.getItem(KEY));

  async register(username: string, password: string): Promise<void> {
    await firstValueFrom(this.http.post('/api/users', { username, password }));
  }

  async signIn(username: string, password: string): Promise<User> {
    const { token } = await firstValueFrom(
      this.http.post<{ token: string }>('/api/sessions', { username, password }),
    );
    localStorage.setItem(KEY, token);
    this.token.set(token);
    return firstValueFrom(this.http.get<User>('/api/me'));
  }

  /** This browser forgets the token even if the server cannot be told. */
  async signOut(): Promise<void> {
    await firstValueFrom(this.http.delete('/api/sessions')).catch(() => null);
    this.forget();
  }

  forget(): void {
    localStorage.removeItem(KEY);
    this.token.set(null);
  }
}

/** Adds the token to each request, and drops it once the server no longer takes it. */
export const sendToken: HttpInterceptorFn = (request, next) => {
  const session = inject(Session);
  const token = session.token();
  if (token === null) {
    return next(request);
  }
  return next(request.clone({ setHeaders: { Authorization: `Bearer ${token}` } })).pipe(
    tap({
      error: (error: unknown) => {
        if (error instanceof HttpErrorResponse && error.status === 401) {
          session.forget();
        }
      },
    }),
  );
};
