package dev.reelhouse.modeling.evaluation;

import dev.reelhouse.modeling.fit.RatingMatrix;
import dev.reelhouse.modeling.fit.Ratings;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Scorer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Measures models that were fitted to the known ratings against every rating held out. */
public record HoldOut(RatingMatrix known, Ratings heldOut) {
  /** The errors of each slice that has rows. */
  public Map<Slice, Errors> errors(Scorer scorer) {
    Ids knownMovies = known.movieIds();
    Map<Slice, Errors> total = new EnumMap<>(Slice.class);
    for (Map<Slice, Errors> block :
        known.ratings().beside(heldOut).collect(users -> errors(scorer, knownMovies, users))) {
      block.forEach((slice, errors) -> total.merge(slice, errors, Errors::plus));
    }
    total.values().removeIf(errors -> errors.rows() == 0);
    return total;
  }

  private static Map<Slice, Errors> errors(
      Scorer scorer, Ids knownMovies, List<Ratings.Pair> users) {
    Map<Slice, Errors> sums = new EnumMap<>(Slice.class);
    for (Ratings.Pair user : users) {
      History test = user.heldOut();
      double[] errors = new double[test.size()];
      Arrays.setAll(
          errors, j -> scorer.predict(test.userId(), test.movieIds()[j]) - test.ratings()[j]);
      Slice ofKnownMovie = user.known().size() > 0 ? Slice.WARM : Slice.COLD_USER;
      sums.merge(Slice.ALL, Errors.ofUser(errors), Errors::plus);
      for (Slice slice : List.of(ofKnownMovie, Slice.COLD_MOVIE)) {
        double[] inSlice =
            IntStream.range(0, test.size())
                .filter(j -> knownMovies.contains(test.movieIds()[j]) == (slice == ofKnownMovie))
                .mapToDouble(j -> errors[j])
                .toArray();
        sums.merge(slice, Errors.ofUser(inSlice), Errors::plus);
      }
    }
    return sums;
  }
}
