import { Pipe, PipeTransform } from '@angular/core';

/** "Matrix, The (1999)" as people say it: "The Matrix". Other names in brackets are left out. */
export function spoken(title: string): string {
  return title
    .replace(/(\s+\([^()]*\))+\s*$/, '')
    .replace(/^(.+), (The|An?|L[ae]s?|El|Il|Der|Die|Das)$/, '$2 $1')
    .replace(/^(.+), L'$/, "L'$1");
}

@Pipe({ name: 'spoken' })
export class SpokenPipe implements PipeTransform {
  transform(title: string): string {
    return spoken(title);
  }
}
