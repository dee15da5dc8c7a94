package dev.reelhouse.modeling.method.implicit;

import dev.reelhouse.modeling.matrix.MatrixLine;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Neighbours;
import dev.reelhouse.modeling.scoring.algebra.Best;
import dev.reelhouse.modeling.scoring.algebra.SparseSum;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A neighbourhood model that links each movie to the 60 that users liked most within five ratings
 * of it, with a discount on popular ones. It captures what is too local for a few dozen factors,
 * such as sequels. Its time is linear in the ratings, where counting all of a user's pairs would be
 * quadratic.
 */
public final class RatedTogether implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * The number of ratings before and after a rating that count as near it. Tuned on validation
   * rows; halving or doubling it moves nDCG@10 by −0.0006 or +0.0012.
   */
  private static final int WINDOW = 5;

  /** The number of neighbours kept for each movie. Limits memory. */
  private static final int NEIGHBOURS = 60;

  /**
   * A movie with more ratings than this is sampled down to about this many. Limits time and memory.
   */
  private static final double SAMPLE = 1000;

  /**
   * Added to a movie's number of ratings, to shrink the links of a rarely rated movie. Tuned on
   * validation rows; halving or doubling it moves nDCG@10 by +0.0001 or −0.0003.
   */
  private static final double DAMPING = 5;

  /**
   * A link is divided by this power of its target's number of ratings. Tuned on validation rows.
   */
  private static final double POPULARITY_POWER = 0.3;

  private final Ids movies;
  private final boolean likedOnly;
  private final float[] discounts;
  private final int[] counts;
  private final Feedback.Implicit feedback;
  private final SeededRandom noise;

  /**
   * The histories of one block's users, concatenated for the sliding window.
   *
   * @param movies the users' movies in time order, with {@link #WINDOW} empty slots around each
   *     user
   * @param strengths the weight of each entry as a neighbour; 0 in an empty slot
   * @param sampled for each movie, the positions of its ratings that are in the sample
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Sequences(int[] movies, float[] strengths, int[][] sampled)
      implements Serializable {}

  private RatedTogether(RatingMatrix ratings, long seed, boolean likedOnly) {
    this.movies = ratings.movieIds();
    this.likedOnly = likedOnly;
    this.counts = ratings.movieCounts();
    double typical =
        Arrays.stream(counts).mapToDouble(n -> n * Math.log(n)).sum() / ratings.count();
    this.discounts = new float[counts.length];
    for (int movie = 0; movie < counts.length; movie++) {
      discounts[movie] = (float) Math.exp(POPULARITY_POWER * (typical - Math.log(counts[movie])));
    }
    this.feedback = new Feedback.Implicit(ratings.scale());
    this.noise = new SeededRandom(seed);
  }

  /** Fits neighbours that are weighted by how much they were liked. */
  public static Neighbours liked(RatingMatrix ratings, long seed) {
    return fit(ratings, new RatedTogether(ratings, seed, true));
  }

  /** Fits neighbours that count the same whatever their rating. */
  public static Neighbours rated(RatingMatrix ratings, long seed) {
    return fit(ratings, new RatedTogether(ratings, seed, false));
  }

  private static Neighbours fit(RatingMatrix ratings, RatedTogether model) {
    List<List<MatrixLine>> ranges =
        ratings.<Sequences, List<MatrixLine>, List<MatrixLine>>byMovies(
            ratings.ratings().blocks().map(model::sequences),
            model::cooccurrences,
            model::strongest);
    Neighbours neighbours = Neighbours.none(model.movies.size());
    for (List<MatrixLine> range : ranges) {
      for (MatrixLine movie : range) {
        neighbours.movies()[movie.index()] = movie.others();
        neighbours.weights()[movie.index()] = movie.ratings();
      }
    }
    return neighbours;
  }

  private Sequences sequences(List<History> users) {
    int length = WINDOW + users.stream().mapToInt(user -> user.size() + WINDOW).sum();
    Sequences all = new Sequences(new int[length], new float[length], new int[movies.size()][0]);
    int[] filled = new int[movies.size()];
    int place = WINDOW;
    for (History user : users) {
      SeededRandom own = noise.of(user.userId());
      RandomGenerator random = own.of(0).generator();
      for (int j : own.byTime(user.times())) {
        int movie = movies.indexOf(user.movieIds()[j]);
        all.movies()[place] = movie;
        all.strengths()[place] =
            discounts[movie] * (likedOnly ? (float) feedback.interest(user.ratings()[j]) : 1);
        if (random.nextDouble() * counts[movie] < SAMPLE) {
          if (filled[movie] == all.sampled()[movie].length) {
            all.sampled()[movie] = Arrays.copyOf(all.sampled()[movie], 4 + 2 * filled[movie]);
          }
          all.sampled()[movie][filled[movie]++] = place;
        }
        place++;
      }
      place += WINDOW;
    }
    Arrays.setAll(all.sampled(), movie -> Arrays.copyOf(all.sampled()[movie], filled[movie]));
    return all;
  }

  /** Returns, for each movie of the range, every movie that was rated near it, with a weight. */
  private List<MatrixLine> cooccurrences(Sequences users, List<MatrixLine> range) {
    List<MatrixLine> lines = new ArrayList<>();
    for (MatrixLine movie : range) {
      int[] places = users.sampled()[movie.index()];
      int[] seen = new int[2 * WINDOW * places.length];
      float[] weights = new float[seen.length];
      int slot = 0;
      for (int place : places) {
        for (int apart = -WINDOW; apart <= WINDOW; apart += apart == -1 ? 2 : 1) {
          seen[slot] = users.movies()[place + apart];
          weights[slot++] =
              users.strengths()[place + apart] * (1 - Math.abs(apart) / (WINDOW + 1f));
        }
      }
      lines.add(new MatrixLine(movie.index(), seen, weights));
    }
    return lines;
  }

  private List<MatrixLine> strongest(int first, List<List<MatrixLine>> blocks) {
    SparseSum sums = new SparseSum(movies.size());
    List<MatrixLine> strongest = new ArrayList<>();
    for (int row = 0; row < blocks.get(0).size(); row++) {
      for (List<MatrixLine> block : blocks) {
        sums.add(block.get(row).others(), block.get(row).ratings(), 1);
      }
      strongest.add(strongest(first + row, sums.take()));
    }
    return strongest;
  }

  private MatrixLine strongest(int movie, SparseSum.Entries sums) {
    Best best = new Best(NEIGHBOURS);
    for (int n = 0; n < sums.indexes().length; n++) {
      if (sums.values()[n] > 0) {
        best.offer(sums.indexes()[n], sums.values()[n]);
      }
    }
    long[] found = new long[best.size()];
    Arrays.setAll(found, best::index);
    int[] order = History.orderOf(found);
    MatrixLine line = new MatrixLine(movie, new int[order.length], new float[order.length]);
    double windows = WINDOW * (Math.min(SAMPLE, counts[movie]) + DAMPING);
    for (int n = 0; n < order.length; n++) {
      line.others()[n] = best.index(order[n]);
      line.ratings()[n] = (float) (best.score(order[n]) / windows);
    }
    return line;
  }
}
