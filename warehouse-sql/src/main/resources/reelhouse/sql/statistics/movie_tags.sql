CREATE TABLE movie_tags (
    movieId BIGINT NOT NULL COMMENT 'The movie',
    tags STRING NOT NULL COMMENT 'Its distinct tags, the most used first, joined by |',
    PRIMARY KEY (movieId)
)
COMMENT 'One row for each movie that has a tag'
AS
-- Spellings that differ only in case are one tag. A | inside a tag becomes a /.
WITH counted AS (
    SELECT
        movieId,
        min(replace(tag, '|', '/')) AS tag,
        count(*) AS uses
    FROM tags
    GROUP BY movieId, lower(replace(tag, '|', '/'))
)

SELECT
    movieId,
    array_join(sort_array(collect_list(struct(-uses AS rarity, tag))).tag, '|') AS tags
FROM counted
GROUP BY movieId
