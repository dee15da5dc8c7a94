CREATE TABLE model_settings (
    model STRING NOT NULL COMMENT 'The model that predicts ratings',
    meanRating DOUBLE NOT NULL COMMENT 'The prediction for an unknown user and an unknown movie',
    minRating DOUBLE NOT NULL COMMENT 'The lowest rating, to which predictions are clipped',
    maxRating DOUBLE NOT NULL COMMENT 'The highest rating, to which predictions are clipped',
    CHECK (minRating <= maxRating AND NOT isnan(meanRating))
)
COMMENT 'One row: which model is published, and its values that belong to no user or movie'
