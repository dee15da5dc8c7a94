-- One row for each movie and genre. Spellings that differ only in case are one genre, named by its
-- most common spelling. A tie prefers mixed case.
CREATE TEMPORARY VIEW movie_genres AS
WITH spelt AS (
    SELECT movieId, genre
    FROM movies
    LATERAL VIEW explode(split(genres, '[|]')) AS genre
    WHERE genre <> ''
),

spellings AS (
    SELECT
        genre,
        count(*) AS uses,
        collect_set(movieId) AS movieIds
    FROM spelt
    GROUP BY genre
),

genres AS (
    SELECT
        min(struct(-uses, genre IN (upper(genre), lower(genre)), genre)).genre AS genre,
        array_distinct(flatten(collect_list(movieIds))) AS movieIds
    FROM spellings
    GROUP BY lower(genre)
)

SELECT explode(movieIds) AS movieId, genre
FROM genres
