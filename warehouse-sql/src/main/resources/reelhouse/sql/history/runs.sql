CREATE TABLE runs (
    runId STRING COMMENT 'The run. Ids are UTC times and sort as text',
    command STRING COMMENT 'The command, such as load',
    options STRING COMMENT 'Its options in effect, without secrets',
    startedAt BIGINT COMMENT 'When it began, in seconds since 1970 UTC',
    seconds DOUBLE COMMENT 'How long it took',
    outcome STRING COMMENT 'succeeded or failed',
    error STRING COMMENT 'Why it failed',
    published STRING COMMENT 'The tables that it published, joined by |',
    synthetic BOOLEAN COMMENT 'Whether it loaded the generated sample. NULL if not recorded'
)
COMMENT 'One row for each command that wrote to the warehouse'
