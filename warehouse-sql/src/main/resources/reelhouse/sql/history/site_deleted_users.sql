CREATE TABLE site_deleted_users (
    userId BIGINT NOT NULL COMMENT 'The user whose ratings and tags are kept out',
    PRIMARY KEY (userId)
)
COMMENT 'One row for each account that was deleted on the site'
