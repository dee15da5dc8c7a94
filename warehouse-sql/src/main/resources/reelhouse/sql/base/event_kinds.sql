CREATE TABLE event_kinds (
    kind STRING COMMENT 'A value of events.kind. NULL for the events that have none',
    strength DOUBLE NOT NULL COMMENT 'How much interest such an event shows. 0 for none',
    excludes BOOLEAN NOT NULL COMMENT 'Whether it keeps the movie out of the lists of its user',
    given BOOLEAN NOT NULL COMMENT 'Whether --event-kinds gave this meaning',
    eventCount BIGINT NOT NULL COMMENT 'Number of such events',
    meanWeight DOUBLE NOT NULL COMMENT 'The mean of their weights above 0. 0 if there is none',
    CHECK (strength >= 0 AND NOT (excludes AND strength > 0))
)
COMMENT 'One row for each kind of event: what it means'
