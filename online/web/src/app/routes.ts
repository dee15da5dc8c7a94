import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { CanActivateFn, CanMatchFn, Router, Routes } from '@angular/router';
import { catchError, map, of } from 'rxjs';
import { About } from './api';
import { AccountPage } from './pages/account';
import { GenrePage, GenresPage } from './pages/genres';
import { HomePage } from './pages/home';
import { MonthsPage } from './pages/months';
import { MoviePage } from './pages/movie';
import { NotFoundPage } from './pages/not-found';
import { PickGenresPage } from './pages/pick-genres';
import { RatingsPage } from './pages/ratings';
import { SearchPage } from './pages/search';
import { SignInPage } from './pages/sign-in';
import { UserListsPage } from './pages/user-lists';
import { Session } from './session';

const signedIn: CanActivateFn = (_, state) =>
  inject(Session).token() !== null ||
  inject(Router).createUrlTree(['/sign-in'], { queryParams: { next: state.url } });

const userListsAreOn: CanMatchFn = () =>
  inject(HttpClient)
    .get<About>('/api/about')
    .pipe(
      map((about) => about.userLists),
      catchError(() => of(false)),
    );

export const routes: Routes = [
  { path: '', component: HomePage, title: 'Reelhouse' },
  { path: 'search', component: SearchPage, title: 'Search · Reelhouse' },
  { path: 'movies/:id', component: MoviePage, title: 'Movie · Reelhouse' },
  { path: 'genres', component: GenresPage, title: 'Genres · Reelhouse' },
  { path: 'genres/:genre', component: GenrePage, title: 'Genre · Reelhouse' },
  { path: 'months', component: MonthsPage, title: 'Months · Reelhouse' },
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
  {
    path: 'account',
    component: AccountPage,
    title: 'My account · Reelhouse',
    canActivate: [signedIn],
  },
  {
    path: 'user-lists',
    component: UserListsPage,
    title: "A user's lists · Reelhouse",
    canMatch: [userListsAreOn],
  },
  { path: '**', component: NotFoundPage, title: 'Not found · Reelhouse' },
];
