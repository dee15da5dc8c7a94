CREATE TABLE model_settings (
    model STRING NOT NULL COMMENT 'The model that predicts ratings',
    settings STRING NOT NULL COMMENT 'Its rank and the like',
    listModel STRING NOT NULL COMMENT 'The model that makes user_recs and movie_recs',
    listSettings STRING NOT NULL COMMENT 'Its rank and the like',
    meanRating DOUBLE NOT NULL COMMENT 'The prediction for an unknown user and an unknown movie',
    minRating DOUBLE NOT NULL COMMENT 'The lowest rating, to which predictions are clipped',
    maxRating DOUBLE NOT NULL COMMENT 'The highest rating, to which predictions are clipped',
    ratingSpread DOUBLE NOT NULL COMMENT 'The standard deviation of the ratings',
    ratingPrecision DOUBLE COMMENT 'The weight of a rating in a list. NULL for implicit feedback',
    userMoments ARRAY<FLOAT> COMMENT 'Sums of products over user_factors, from which a new user starts',
    amountPower DOUBLE COMMENT 'An interest counts by this power of its amount in a list',
    CHECK (minRating <= maxRating AND NOT isnan(meanRating))
)
COMMENT 'One row: which models are published, and their values that belong to no user or movie'
