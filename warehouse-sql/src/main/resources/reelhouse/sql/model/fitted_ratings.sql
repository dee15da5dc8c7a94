CREATE TABLE fitted_ratings (
    userId BIGINT NOT NULL COMMENT 'The user',
    movieId BIGINT NOT NULL COMMENT 'The movie',
    rating DOUBLE NOT NULL COMMENT 'The rating, or the one that an event counted as'
)
COMMENT 'One row for each pair that the published model has seen, to tell later ratings by'
