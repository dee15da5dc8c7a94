import { DatePipe } from '@angular/common';
import { HttpClient, httpResource } from '@angular/common/http';
import { Component, ElementRef, effect, inject, signal, viewChild } from '@angular/core';
import { RouterLink } from '@angular/router';
import { firstValueFrom } from 'rxjs';
import { User, explain } from '../api';
import { Session } from '../session';

@Component({
  imports: [DatePipe, RouterLink],
  styles: `
    :host {
      display: block;
      max-width: 44rem;
      margin: 0 auto;
    }
    .danger {
      border-color: var(--bad);
      background: var(--bad);
    }
  `,
  templateUrl: './account.html',
})
export class AccountPage {
  private readonly http = inject(HttpClient);
  private readonly session = inject(Session);
  private readonly keep = viewChild<ElementRef<HTMLElement>>('keep');
  protected readonly explain = explain;
  protected readonly me = httpResource<User>(() => '/api/me');
  protected readonly deletion = signal<'none' | 'asked' | 'sent' | 'done'>('none');
  protected readonly problem = signal('');

  constructor() {
    // The button that was pressed is gone, and the harmless answer takes the focus.
    effect(() => this.keep()?.nativeElement.focus());
  }

  /** A plain link would not send the token. The bytes are saved as they came. */
  protected async download(): Promise<void> {
    this.problem.set('');
    try {
      const file = await firstValueFrom(this.http.get('/api/me/export', { responseType: 'blob' }));
      const link = document.createElement('a');
      link.href = URL.createObjectURL(file);
      link.download = 'reelhouse-account.json';
      link.click();
      URL.revokeObjectURL(link.href);
    } catch {
      this.problem.set('The download failed. Try again shortly.');
    }
  }

  protected async delete(): Promise<void> {
    this.problem.set('');
    this.deletion.set('sent');
    try {
      await firstValueFrom(this.http.delete('/api/me'));
      this.session.forget();
      this.deletion.set('done');
    } catch (error) {
      this.problem.set(explain(error));
      this.deletion.set('asked');
    }
  }
}
