CREATE TABLE user_factors (
    userId BIGINT NOT NULL COMMENT 'The user',
    bias FLOAT NOT NULL COMMENT 'What the user adds to every prediction',
    factors ARRAY<FLOAT> NOT NULL COMMENT 'The vector that is multiplied with that of a movie',
    PRIMARY KEY (userId),
    CHECK (abs(bias) < 1e30 AND coalesce(array_max(factors), 0) < 1e30)
)
COMMENT 'One row for each user that the model knows: their terms in a predicted rating'
