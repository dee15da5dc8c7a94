CREATE TABLE users (
    userId BIGINT NOT NULL COMMENT 'The user',
    gender STRING COMMENT 'Gender as given',
    age INT COMMENT 'Age, or the code of an age group, as given',
    occupation STRING COMMENT 'Occupation, or its code, as given',
    zipCode STRING COMMENT 'Postal code as given',
    PRIMARY KEY (userId)
)
COMMENT 'One row for each user that the input describes'
