CREATE TABLE movie_keys (
    movieId BIGINT NOT NULL COMMENT 'The number that stands for the movie in every other table',
    movieKey STRING NOT NULL COMMENT 'The id as the input has it',
    PRIMARY KEY (movieId)
)
COMMENT 'One row for each text id of a movie that was ever loaded'
