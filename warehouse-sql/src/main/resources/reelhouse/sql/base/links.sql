CREATE TABLE links (
    movieId BIGINT NOT NULL COMMENT 'The movie',
    imdbId STRING COMMENT 'IMDb id without tt, padded with zeros to at least 7 digits',
    tmdbId BIGINT COMMENT 'Id at The Movie Database',
    PRIMARY KEY (movieId),
    CHECK (imdbId RLIKE '^[0-9]{7,}$')
)
COMMENT 'One row for each movie: its ids on other sites'
