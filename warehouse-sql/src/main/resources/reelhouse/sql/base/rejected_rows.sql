CREATE TABLE rejected_rows (
    tableName STRING NOT NULL COMMENT 'The table that the row was meant for',
    fileName STRING NOT NULL COMMENT 'The file that held it',
    line BIGINT NOT NULL COMMENT 'The line where it starts, from 1',
    reason STRING NOT NULL COMMENT 'Why it was set aside',
    rawText STRING COMMENT 'The row as it was in the file',
    CHECK (line >= 1)
)
COMMENT 'One row for each input row that was not loaded: bad, or superseded by a later one'
