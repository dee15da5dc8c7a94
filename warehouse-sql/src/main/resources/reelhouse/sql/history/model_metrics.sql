CREATE TABLE model_metrics (
    runId STRING NOT NULL COMMENT 'The run',
    model STRING NOT NULL COMMENT 'The model, such as bias',
    slice STRING NOT NULL COMMENT 'The test rows measured, such as all or warm',
    metric STRING NOT NULL COMMENT 'The measure, such as rmse',
    value DOUBLE NOT NULL COMMENT 'Its value',
    rowCount BIGINT NOT NULL COMMENT 'Number of rows behind the value',
    PRIMARY KEY (runId, model, slice, metric),
    CHECK (NOT isnan(value))
)
COMMENT 'One row for each run, model, slice and metric'
