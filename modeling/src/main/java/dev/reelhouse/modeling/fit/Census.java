package dev.reelhouse.modeling.fit;

import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** What the driver learns of a block of ratings: who and what is rated how often, and totals. */
@SuppressWarnings("ArrayRecordComponent")
record Census(Tally users, Tally movies, double sum, double sumOfSquares, double min, double max)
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

  static Census of(List<History> block) {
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
        min = Math.min(min, rating);
        max = Math.max(max, rating);
        sum += rating;
        sumOfSquares += rating * rating;
      }
    }
    Tally users =
        new Tally(
            Ids.of(block.stream().mapToLong(History::userId).toArray()),
            block.stream().mapToInt(History::size).toArray());
    return new Census(users, new Tally(movies, movieCounts), sum, sumOfSquares, min, max);
  }

  static Census merge(List<Census> blocks) {
    return new Census(
        Tally.merge(blocks.stream().map(Census::users).toList()),
        Tally.merge(blocks.stream().map(Census::movies).toList()),
        blocks.stream().mapToDouble(Census::sum).sum(),
        blocks.stream().mapToDouble(Census::sumOfSquares).sum(),
        blocks.stream().mapToDouble(Census::min).min().orElseThrow(),
        blocks.stream().mapToDouble(Census::max).max().orElseThrow());
  }

  long count() {
    return Arrays.stream(users.counts()).asLongStream().sum();
  }
}
