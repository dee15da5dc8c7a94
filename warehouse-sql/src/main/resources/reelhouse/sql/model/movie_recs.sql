CREATE TABLE movie_recs (
    movieId BIGINT NOT NULL COMMENT 'The movie',
    place INT NOT NULL COMMENT 'Position in the list, from 1',
    similarMovieId BIGINT NOT NULL COMMENT 'Another movie that is like it',
    score DOUBLE NOT NULL COMMENT 'How alike they are, 1 at most',
    PRIMARY KEY (movieId, place),
    CHECK (place >= 1 AND similarMovieId <> movieId AND NOT isnan(score))
)
COMMENT 'One row for each movie and place: the movies most like it'
