import { inject } from '@angular/core';
import { CanActivateFn, Router, Routes } from '@angular/router';
import { GenrePage, GenresPage } from './pages/genres';
import { HomePage } from './pages/home';
import { MoviePage } from './pages/movie';
import { NotFoundPage } from './pages/not-found';
import { PickGenresPage } from './pages/pick-genres';
import { RatingsPage } from './pages/ratings';
import { SearchPage } from './pages/search';
import { SignInPage } from './pages/sign-in';
import { Session } from './session';

const signedIn: CanActivateFn = (_, state) =>
  inject(Session).token() !== null ||
  inject(Router).createUrlTree(['/sign-in'], { queryParams: { next: state.url } });

export const routes: Routes = [
  { path: '', component: HomePage, title: 'Reelhouse' },
  { path: 'search', component: SearchPage, title: 'Search · Reelhouse' },
  { path: 'movies/:id', component: MoviePage, title: 'Movie · Reelhouse' },
  { path: 'genres', component: GenresPage, title: 'Genres · Reelhouse' },
  { path: 'genres/:genre', component: GenrePage, title: 'Genre · Reelhouse' },
  { path: 'sign-in', component: SignInPage, title: 'Sign in · Reelhouse' },
  { path: 'sign-up', component: SignInPage, title: 'Sign up · Reelhouse', data: { isNew: true } },
  {
    path: 'my-genres',
    component: PickGenresPage,
    title: 'My genres · Reelhouse',
    canActivate: [signedIn],
  },
  {
    path: 'my-ratings',
    component: RatingsPage,
    title: 'My ratings · Reelhouse',
    canActivate: [signedIn],
  },
  { path: '**', component: NotFoundPage, title: 'Not found · Reelhouse' },
];
