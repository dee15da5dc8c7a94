package dev.reelhouse.modeling.method.next;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.matrix.Footprint;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.SeededRandom;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.sequence.SequenceTerms;
import dev.reelhouse.warehouse.Progress;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Fits {@link SequenceTerms} by stochastic gradient descent on a softmax of the true next movie
 * against 128 negative samples.
 *
 * <p>The users are split into two parts, so that the model does not depend on the blocks. In each
 * round, one Spark task per part trains on some of its users, and the driver merges the changes.
 * More executors therefore do not make it faster. Above 12 million ratings it takes a sample of
 * users. Its memory is linear in the number of movies.
 */
public final class NextMovie {
  /**
   * The number of parts trained in parallel. With more, each would learn less from the others
   * between rounds.
   */
  private static final int PARTS = 2;

  /**
   * The share of each part's change that is applied. It lies between the mean of the changes, which
   * is slow, and their sum, which overshoots.
   */
  private static final double SHARE = 0.7;

  /**
   * The learning rate, which falls to zero in the second half of the fit. Tuned on validation rows.
   */
  private static final double RATE = 0.3;

  /**
   * The ratings of one part in a round. It is raised to {@link #ROUND_PER_MOVIE} per movie, so that
   * a round is worth sending all movies' parameters.
   */
  private static final int ROUND = 50_000;

  private static final int ROUND_PER_MOVIE = 8;

  /** Above this many ratings, users are sampled down to about this many. Limits time and memory. */
  private static final double MOST_RATINGS = 12_000_000;

  private NextMovie() {}

  /** Returns the memory of a fit: several copies of each movie's two vectors, and none per user. */
  public static Footprint footprint(int rank) {
    return new Footprint(rank, 0, 12 * (2L * Matrix.padded(rank) + 16), 0);
  }

  public static SequenceTerms fit(
      RatingMatrix ratings, int rank, int passes, long seed, Progress progress) {
    footprint(rank).require(ratings.size());
    SeededRandom noise = new SeededRandom(seed);
    Ids movies = ratings.movieIds();
    NegativeSampler negatives = new NegativeSampler(ratings.movieCounts());
    Parameters parameters = Parameters.start(ratings, rank, noise.of(0));
    double share = MOST_RATINGS / ratings.count();
    double perRound = PARTS * Math.max(ROUND, (double) ROUND_PER_MOVIE * movies.size());
    int rounds = (int) Math.ceil(Math.min(MOST_RATINGS, (double) ratings.count()) / perRound);
    try (Blocks<List<UserSequence>> parts =
        ratings
            .ratings()
            .blocks()
            .<List<UserSequence>, List<UserSequence>>shuffle(
                PARTS, users -> partition(users, movies, share, noise.of(1)), NextMovie::join)
            .cache()) {
      for (int round = 0; round < passes * rounds; round++) {
        double done = (round + 0.5) / (passes * rounds);
        Round work =
            new Round(
                parameters,
                negatives,
                noise.of(2).of(round / rounds),
                round % rounds,
                rounds,
                (float) (RATE * Math.min(1, 2 * (1 - done))));
        parameters = parameters.merge(parts.collect(work::run), SHARE);
        progress.done((round + 1.0) / (passes * rounds));
      }
    }
    return parameters.toTerms();
  }

  /** One of the rounds of a pass. Each user takes part in one of them. */
  private record Round(
      Parameters start,
      NegativeSampler negatives,
      SeededRandom pass,
      int number,
      int rounds,
      float rate)
      implements Serializable {
    Parameters run(List<UserSequence> part) {
      List<UserSequence> users =
          part.stream()
              .filter(user -> pass.of(user.userId()).generator().nextInt(rounds) == number)
              .map(user -> user.inOrder(pass.of(user.userId()).of(0)))
              .toList();
      Parameters own = start.copy();
      if (!users.isEmpty()) {
        RandomGenerator random = pass.of(users.get(0).userId()).of(1).generator();
        new SgdTrainer(own, negatives, random, rate).learn(users);
      }
      return own;
    }
  }

  private static List<List<UserSequence>> partition(
      List<History> users, Ids movies, double share, SeededRandom noise) {
    List<List<UserSequence>> parts =
        Stream.<List<UserSequence>>generate(ArrayList::new).limit(PARTS).toList();
    for (History user : users) {
      RandomGenerator random = noise.of(user.userId()).generator();
      if (user.size() > 1 && random.nextDouble() < share) {
        parts
            .get(random.nextInt(PARTS))
            .add(new UserSequence(user.userId(), movies.indexesOf(user.movieIds()), user.times()));
      }
    }
    return parts;
  }

  private static List<UserSequence> join(List<List<UserSequence>> pieces) {
    return pieces.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingLong(UserSequence::userId))
        .toList();
  }
}
