-- The events with the meaning of their kinds. A weight of 0 shows no interest, unless no event of
-- that kind has a weight: a log may give 0 minutes for every like.
CREATE TEMPORARY VIEW interpreted_events AS
SELECT
    events.*,
    coalesce(strength, 1) > 0 AS isOfInterestKind,
    coalesce(strength, 1) > 0 AND (weight > 0 OR meanWeight <=> 0) AS showsInterest,
    excludes <=> true AS excludes
FROM events
LEFT JOIN event_kinds ON events.kind <=> event_kinds.kind
