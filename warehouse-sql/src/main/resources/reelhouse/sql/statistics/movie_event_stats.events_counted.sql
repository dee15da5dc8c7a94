SELECT
    coalesce(sum(eventCount), 0) AS measured,
    (SELECT count(*) FROM events) AS expected
FROM movie_event_stats
