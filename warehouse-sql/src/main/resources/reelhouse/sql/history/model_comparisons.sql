CREATE TABLE model_comparisons (
    runId STRING NOT NULL COMMENT 'The run that trained the new models',
    againstRunId STRING NOT NULL COMMENT 'The run that trained the models published until then',
    basis STRING NOT NULL COMMENT 'unseen: test rows that neither has seen. refitted: all test rows, with both fitted to the training rows',
    metric STRING NOT NULL COMMENT 'The measure, such as rmse',
    value DOUBLE NOT NULL COMMENT 'Its value for the new model',
    againstValue DOUBLE NOT NULL COMMENT 'Its value for the published model, on the same rows',
    low DOUBLE NOT NULL COMMENT 'The lower end of the 95% interval of value - againstValue',
    high DOUBLE NOT NULL COMMENT 'The upper end of that interval',
    verdict STRING NOT NULL COMMENT 'For the new model: better, worse or no clear difference',
    rowCount BIGINT NOT NULL COMMENT 'Number of rows behind an error, or of users behind a measure of lists',
    fewerRows BOOLEAN NOT NULL COMMENT 'Whether the new model was scored without rows that the published one may have seen',
    PRIMARY KEY (runId, basis, metric),
    CHECK (low <= high)
)
COMMENT 'One row for each run, basis and metric: the new models against the published ones, on the same rows'
