CREATE TABLE movies (
    movieId BIGINT NOT NULL COMMENT 'The movie',
    title STRING NOT NULL COMMENT 'The title as given, trimmed',
    genres STRING COMMENT 'Genres, joined by |',
    year INT COMMENT 'Year of release',
    description STRING COMMENT 'Plot summary',
    runtime INT COMMENT 'Length in minutes',
    issued STRING COMMENT 'Release date as given',
    shot STRING COMMENT 'Year of filming as given',
    languages STRING COMMENT 'Languages, joined by |',
    actors STRING COMMENT 'Actors, joined by |',
    directors STRING COMMENT 'Directors, joined by |',
    PRIMARY KEY (movieId)
)
COMMENT 'One row for each movie'
