package dev.reelhouse.modeling.method.implicit;

import dev.reelhouse.modeling.algebra.Best;
import dev.reelhouse.modeling.matrix.Blocks;
import dev.reelhouse.modeling.matrix.MatrixLine;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Neighbours;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A neighbourhood model: the movies that users liked just before or after they rated a movie. It
 * holds what is too local for a few dozen factors, such as sequels, and costs time in proportion to
 * the ratings, where counting all of a user's pairs would cost their square.
 */
public final class RatedTogether implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * How many ratings before and after one count as near it. Our choice; halving or doubling it
   * moves nDCG@10 by −0.0006 or +0.0012.
   */
  private static final int WINDOW = 5;

  /** How many each movie keeps. A budget of memory. */
  private static final int NEIGHBOURS = 60;

  /**
   * Of a movie with more ratings than this, a sample of about so many is enough. A budget of time
   * and memory.
   */
  private static final double SAMPLE = 1000;

  /**
   * Keeps the neighbours of a barely rated movie from looking certain. Our choice; halving or
   * doubling it moves nDCG@10 by +0.0001 or −0.0003.
   */
  private static final double DAMPING = 5;

  /** A link is divided by this power of its target's number of ratings. Our choice. */
  private static final double POPULARITY_POWER = 0.3;

  private final Ids movies;
  private final boolean likedOnly;
  private final float[] discounts;
  private final int[] counts;
  private final Feedback.Implicit feedback;
  private final SeededRandom noise;
  private final int blocks;

  private RatedTogether(RatingMatrix ratings, long seed, boolean likedOnly) {
    this.movies = ratings.movieIds();
    this.likedOnly = likedOnly;
    this.counts = ratings.movies().counts();
    double typical =
        Arrays.stream(counts).mapToDouble(n -> n * Math.log(n)).sum() / ratings.count();
    this.discounts = new float[counts.length];
    for (int movie = 0; movie < counts.length; movie++) {
      discounts[movie] = (float) Math.exp(POPULARITY_POWER * (typical - Math.log(counts[movie])));
    }
    this.feedback = new Feedback.Implicit(ratings.scale());
    this.noise = new SeededRandom(seed);
    this.blocks = ratings.ratings().blocks().count();
  }

  /** A neighbour counts as much as it was liked. */
  public static Neighbours liked(RatingMatrix ratings, long seed) {
    return fit(ratings, new RatedTogether(ratings, seed, true));
  }

  /** A neighbour counts whatever its rating. */
  public static Neighbours rated(RatingMatrix ratings, long seed) {
    return fit(ratings, new RatedTogether(ratings, seed, false));
  }

  private static Neighbours fit(RatingMatrix ratings, RatedTogether model) {
    Blocks<List<MatrixLine>> sightings =
        ratings
            .ratings()
            .blocks()
            .<List<MatrixLine>, List<MatrixLine>>shuffle(model::sightings, MatrixLine::merge);
    Neighbours neighbours = Neighbours.none(model.movies.size());
    for (List<MatrixLine> block : sightings.collect(model::strongest)) {
      for (MatrixLine movie : block) {
        neighbours.movies()[movie.index()] = movie.others();
        neighbours.weights()[movie.index()] = movie.ratings();
      }
    }
    return neighbours;
  }

  /** For each movie, a line of every movie that was seen near it, with a weight for a rating. */
  private List<List<MatrixLine>> sightings(List<History> users) {
    int[] unfilled = new int[movies.size()];
    for (History user : users) {
      for (int movie : movies.indexesOf(user.movieIds())) {
        unfilled[movie] += isSampled(user, movie) ? 2 * WINDOW : 0;
      }
    }
    MatrixLine[] lines = new MatrixLine[movies.size()];
    Arrays.setAll(lines, i -> new MatrixLine(i, new int[unfilled[i]], new float[unfilled[i]]));
    for (History user : users) {
      int[] rated = movies.indexesOf(user.movieIds());
      int[] order = noise.of(user.userId()).byTime(user.times());
      for (int step = 0; step < order.length; step++) {
        MatrixLine line = lines[rated[order[step]]];
        if (!isSampled(user, line.index())) {
          continue;
        }
        for (int at = Math.max(0, step - WINDOW); at <= step + WINDOW && at < order.length; at++) {
          if (at != step) {
            double closeness = 1 - Math.abs(at - step) / (WINDOW + 1.0);
            int slot = --unfilled[line.index()];
            line.others()[slot] = rated[order[at]];
            line.ratings()[slot] =
                (float)
                    (closeness * discounts[rated[order[at]]] * worth(user.ratings()[order[at]]));
          }
        }
      }
    }
    return MatrixLine.deal(lines, blocks);
  }

  private double worth(float rating) {
    return likedOnly ? feedback.interest(rating) : 1;
  }

  private boolean isSampled(History user, int movie) {
    return counts[movie] <= SAMPLE
        || noise.of(user.userId()).of(movie).generator().nextDouble() * counts[movie] < SAMPLE;
  }

  private List<MatrixLine> strongest(List<MatrixLine> sightings) {
    double[] sums = new double[movies.size()];
    List<MatrixLine> strongest = new ArrayList<>();
    for (MatrixLine movie : sightings) {
      for (int j = 0; j < movie.size(); j++) {
        sums[movie.others()[j]] += movie.ratings()[j];
      }
      int[] seen = Arrays.stream(movie.others()).sorted().distinct().toArray();
      Best best = new Best(NEIGHBOURS);
      Arrays.stream(seen).filter(n -> sums[n] > 0).forEach(n -> best.offer(n, (float) sums[n]));
      int[] kept = IntStream.range(0, best.size()).map(best::index).sorted().toArray();
      double windows = WINDOW * (Math.min(SAMPLE, counts[movie.index()]) + DAMPING);
      float[] weights = new float[kept.length];
      for (int n = 0; n < kept.length; n++) {
        weights[n] = (float) (sums[kept[n]] / windows);
      }
      strongest.add(new MatrixLine(movie.index(), kept, weights));
      Arrays.stream(seen).forEach(n -> sums[n] = 0);
    }
    return strongest;
  }
}
