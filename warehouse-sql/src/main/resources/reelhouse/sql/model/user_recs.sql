CREATE TABLE user_recs (
    userId BIGINT NOT NULL COMMENT 'The user',
    place INT NOT NULL COMMENT 'Position in the list, from 1',
    movieId BIGINT NOT NULL COMMENT 'A movie that the user has not rated',
    score DOUBLE NOT NULL COMMENT 'Higher is better; comparable within one list',
    becauseMovieId BIGINT COMMENT 'The movie rated by the user that adds most to the score',
    explored BOOLEAN COMMENT 'Whether --explore gave the place to a movie with little or no history',
    PRIMARY KEY (userId, place),
    CHECK (place >= 1 AND NOT isnan(score))
)
COMMENT 'One row for each user and place: the movies to recommend'
