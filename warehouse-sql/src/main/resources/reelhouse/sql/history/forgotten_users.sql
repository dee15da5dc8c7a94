CREATE TABLE forgotten_users (
    digest STRING NOT NULL COMMENT 'The keyed hash of an id that is kept out',
    maskedNumber BIGINT COMMENT 'The number that stood for a text id. Only the key and the id together unmask it',
    keyCheck STRING NOT NULL COMMENT 'Tells the right key from any other',
    PRIMARY KEY (digest)
)
COMMENT 'One row for each id of a user who was erased, and one for the number of a text id'
