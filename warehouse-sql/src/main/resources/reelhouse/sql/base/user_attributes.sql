CREATE TABLE user_attributes (
    userId BIGINT NOT NULL COMMENT 'The user',
    PRIMARY KEY (userId)
)
COMMENT 'One row for each user: the columns of the file of users that users does not have'
