CREATE TABLE movie_attributes (
    movieId BIGINT NOT NULL COMMENT 'The movie',
    PRIMARY KEY (movieId)
)
COMMENT 'One row for each movie: the columns of the catalogue that movies does not have'
