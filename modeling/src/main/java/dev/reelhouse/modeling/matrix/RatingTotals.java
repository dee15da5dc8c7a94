package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** A summary of a block of ratings for the driver: each movie's rating count, and totals. */
@SuppressWarnings("ArrayRecordComponent")
record RatingTotals(
    long users, Tally movies, double sum, double sumOfSquares, double min, double max)
    implements Serializable {
  /** The number of ratings of each id. */
  @SuppressWarnings("ArrayRecordComponent")
  record Tally(Ids ids, int[] counts) implements Serializable {
    static Tally merge(List<Tally> tallies) {
      Ids ids = Ids.of(tallies.stream().map(tally -> tally.ids.toArray()).toList());
      int[] counts = new int[ids.size()];
      for (Tally tally : tallies) {
        for (int i = 0; i < tally.counts.length; i++) {
          counts[ids.indexOf(tally.ids.get(i))] += tally.counts[i];
        }
      }
      return new Tally(ids, counts);
    }
  }

  static RatingTotals of(List<History> block) {
    Ids movies = Ids.of(block.stream().map(History::movieIds).toList());
    int[] movieCounts = new int[movies.size()];
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    double sum = 0;
    double sumOfSquares = 0;
    for (History user : block) {
      for (int j = 0; j < user.size(); j++) {
        double rating = user.ratings()[j];
        movieCounts[movies.indexOf(user.movieIds()[j])]++;
        if (!(rating >= min && rating <= max)) {
          min = Math.min(min, rating);
          max = Math.max(max, rating);
        }
        sum += rating;
        sumOfSquares += rating * rating;
      }
    }
    return new RatingTotals(
        block.size(), new Tally(movies, movieCounts), sum, sumOfSquares, min, max);
  }

  static RatingTotals merge(List<RatingTotals> blocks) {
    return new RatingTotals(
        blocks.stream().mapToLong(RatingTotals::users).sum(),
        Tally.merge(blocks.stream().map(RatingTotals::movies).toList()),
        blocks.stream().mapToDouble(RatingTotals::sum).sum(),
        blocks.stream().mapToDouble(RatingTotals::sumOfSquares).sum(),
        blocks.stream().mapToDouble(RatingTotals::min).min().orElseThrow(),
        blocks.stream().mapToDouble(RatingTotals::max).max().orElseThrow());
  }

  long count() {
    return Arrays.stream(movies.counts()).asLongStream().sum();
  }
}
