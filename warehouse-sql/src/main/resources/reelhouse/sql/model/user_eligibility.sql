CREATE TABLE user_eligibility (
    userId BIGINT NOT NULL COMMENT 'The user',
    userGroup INT NOT NULL COMMENT 'Users of one group may get the same movies. A user with no row is in group 0',
    PRIMARY KEY (userId)
)
COMMENT 'One row for each user whom the rule of --eligible treats differently from an unknown user'
