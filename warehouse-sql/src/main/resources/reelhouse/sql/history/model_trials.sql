CREATE TABLE model_trials (
    runId STRING NOT NULL COMMENT 'The run',
    trial INT NOT NULL COMMENT 'The trial, from 1 in each run',
    model STRING NOT NULL COMMENT 'The model tried',
    settings STRING NOT NULL COMMENT 'Its rank and the like; empty for a baseline',
    iteration INT NOT NULL COMMENT 'Sweeps made so far; 0 for a baseline',
    metric STRING NOT NULL COMMENT 'rmse for models of ratings, ndcg@10 for models of lists',
    value DOUBLE NOT NULL COMMENT 'Its value on the validation part of trainingData',
    rowCount BIGINT NOT NULL COMMENT 'Number of validation rows, or of users for ndcg@10',
    chosen BOOLEAN NOT NULL COMMENT 'Whether this model was published with these settings',
    PRIMARY KEY (runId, trial, iteration),
    CHECK (NOT isnan(value))
)
COMMENT 'One row for each run, tuning trial and point of its learning curve'
