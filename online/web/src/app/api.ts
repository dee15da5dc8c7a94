import { HttpErrorResponse } from '@angular/common/http';

/** A movie in a list. The last fields come only with recommendations, ratings or a month. */
export interface Movie {
  /** The digits of the number that the API gives. */
  movieId: string;
  title: string;
  year?: number;
  genres: string[];
  ratingCount: number;
  avgRating?: number;
  becauseTitle?: string;
  rating?: number;
  monthCount?: number;
}

export interface MovieDetails extends Movie {
  description?: string;
  runtime?: number;
  issued?: string;
  shot?: string;
  languages?: string[];
  directors: string[];
  actors: string[];
  tags: string[];
  imdbUrl?: string;
  tmdbUrl?: string;
}

export interface Genre {
  genre: string;
  ratingCount: number;
  avgRating: number;
}

export interface Month {
  /** As yyyyMM. */
  month: number;
}

export interface User {
  username: string;
  genres?: string[];
  /** Seconds since 1970. */
  created?: number;
}

export interface About {
  highestRating: number;
  userLists: boolean;
}

/** MovieLens's name for the absence of a genre. */
export const NO_GENRE = '(no genres listed)';

/** What the server said of a failure. */
export function explain(error: unknown): string {
  const problem =
    error instanceof HttpErrorResponse ? (error.error as { detail?: string } | null) : null;
  return problem?.detail ?? 'The server is not answering.';
}
