CREATE TABLE movie_eligibility (
    movieId BIGINT COMMENT 'The movie. NULL stands for every movie that has no row',
    userGroups BINARY NOT NULL COMMENT 'Bit g % 8 of byte g / 8 is set if user group g may get the movie'
)
COMMENT 'One row for each movie: for whom the rule of --eligible allows it. Empty with no rule'
