CREATE TABLE user_keys (
    userId BIGINT NOT NULL COMMENT 'The number that stands for the user in every other table',
    userKey STRING NOT NULL COMMENT 'The id as the input has it',
    PRIMARY KEY (userId)
)
COMMENT 'One row for each text id of a user that was ever loaded'
