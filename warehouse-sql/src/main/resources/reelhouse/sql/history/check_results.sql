CREATE TABLE check_results (
    runId STRING COMMENT 'The run',
    tableName STRING COMMENT 'The table checked',
    checkName STRING COMMENT 'What was measured',
    measured DOUBLE COMMENT 'The value found',
    expected DOUBLE COMMENT 'The value that passes',
    outcome STRING COMMENT 'passed, warned or failed'
)
COMMENT 'One row for each check of each run'
