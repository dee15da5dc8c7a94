import { HttpErrorResponse, HttpInterceptorFn, HttpResponse } from '@angular/common/http';
import { catchError, map, throwError } from 'rxjs';

const ID_FIELDS = ['"movieId"', '"because"'];

/** Each string of a JSON text, with the whole number that follows it if it is the name of one. */
const STRING = /("[^"\\]*(?:\\.[^"\\]*)*")(?:\s*:\s*(-?\d+))?/g;

function parse(json: unknown): unknown {
  if (typeof json !== 'string' || json === '') {
    return null;
  }
  return JSON.parse(
    json.replace(STRING, (all, name: string, digits?: string) =>
      digits !== undefined && ID_FIELDS.includes(name) ? `${name}:"${digits}"` : all,
    ),
  );
}

function withParsedBody(failure: HttpErrorResponse): HttpErrorResponse {
  const isJson = failure.headers.get('Content-Type')?.includes('json');
  return isJson
    ? new HttpErrorResponse({ status: failure.status, error: parse(failure.error) })
    : failure;
}

/** Reads the ids of movies as text. They have 64 bits, and a number is exact only up to 53. */
export const exactIds: HttpInterceptorFn = (request, next) => {
  if (request.responseType !== 'json') {
    return next(request);
  }
  return next(request.clone({ responseType: 'text' })).pipe(
    map((event) =>
      event instanceof HttpResponse ? event.clone({ body: parse(event.body) }) : event,
    ),
    catchError((error: unknown) =>
      throwError(() => (error instanceof HttpErrorResponse ? withParsedBody(error) : error)),
    ),
  );
};
