CREATE TABLE movie_vectors (
    movieId BIGINT NOT NULL COMMENT 'The movie',
    ratingCount BIGINT NOT NULL COMMENT 'Number of ratings that the model was fitted to',
    traits STRING NOT NULL COMMENT 'Genres, decade and tags as the model saw them, joined by |',
    bias FLOAT NOT NULL COMMENT 'Its score for a user with no ratings',
    factors ARRAY<FLOAT> NOT NULL COMMENT 'The vector that is multiplied with that of a user',
    neighbourIds ARRAY<BIGINT> NOT NULL COMMENT 'The movies that gain when a user likes this one',
    neighbourWeights ARRAY<FLOAT> NOT NULL COMMENT 'How much each of them gains',
    sequenceTerms ARRAY<FLOAT> COMMENT 'What the order of a history adds. Empty if nothing',
    PRIMARY KEY (movieId),
    CHECK (abs(bias) < 1e30 AND coalesce(array_max(factors), 0) < 1e30),
    CHECK (coalesce(array_max(sequenceTerms), 0) < 1e30),
    CHECK (size(neighbourIds) = size(neighbourWeights))
)
COMMENT 'One row for each movie that is rated or listed: all that lists are made from'
