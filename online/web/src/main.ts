import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, withComponentInputBinding, withInMemoryScrolling } from '@angular/router';
import { App } from './app/app';
import { exactIds } from './app/exact-ids';
import { routes } from './app/routes';
import { sendToken } from './app/session';

void bootstrapApplication(App, {
  providers: [
    provideHttpClient(withFetch(), withInterceptors([sendToken, exactIds])),
    provideRouter(
      routes,
      withComponentInputBinding(),
      withInMemoryScrolling({ scrollPositionRestoration: 'enabled' }),
    ),
  ],
});
