package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.MovieVectors;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.Traits;
import dev.reelhouse.modeling.scoring.sequence.SequenceTerms;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Converts a list model to the rows of movie_vectors. */
@SuppressWarnings("ArrayRecordComponent")
public record VectorRows(Ranker ranker, int[] counts, String[][] traits) implements Serializable {
  public static VectorRows of(Ranker ranker, RatingMatrix ratings, Traits all) {
    Traits traits = UsefulAttributes.keep(all, ranker.movies().over(ratings.movieIds()));
    Ids ids = ranker.movies().ids();
    return new VectorRows(
        ranker,
        ratings.ratingCounts(ids),
        ids.stream().mapToObj(id -> traits.of(id).toArray(String[]::new)).toArray(String[][]::new));
  }

  public MovieVectors.Row row(long movieId) {
    Factors movies = ranker.movies();
    int movie = movies.ids().indexOf(movieId);
    SequenceTerms sequence = ranker.sequence();
    return new MovieVectors.Row(
        movieId,
        counts[movie],
        List.of(traits[movie]),
        movies.bias(movieId),
        movies.storedVector(movieId),
        Arrays.stream(ranker.neighbours().movies()[movie]).mapToLong(movies.ids()::get).toArray(),
        ranker.neighbours().weights()[movie],
        sequence == null ? new float[0] : sequence.stored(movie));
  }

  /** Returns these movies' rows in the form in which the site and the stream read them. */
  public MovieVectors read(Ids movies, Eligibility eligibility) {
    return new MovieVectors(movies.stream().mapToObj(this::row).toList(), eligibility);
  }
}
