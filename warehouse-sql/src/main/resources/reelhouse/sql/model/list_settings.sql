CREATE TABLE list_settings (
    eligible STRING COMMENT 'The rule of --eligible. NULL if anything may be listed',
    listLength INT NOT NULL COMMENT 'The places in a list',
    explore INT NOT NULL COMMENT 'How many of those in user_recs go to movies with little history',
    CHECK (explore BETWEEN 0 AND listLength)
)
COMMENT 'One row: the settings with which user_recs and movie_recs were made'
