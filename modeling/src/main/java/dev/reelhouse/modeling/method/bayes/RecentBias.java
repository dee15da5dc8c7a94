package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.UserScores;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The effect of time: users grow stricter or milder, and a prediction is for their next rating.
 * Each bias moves by a damped mean of the user's errors in which the latest weigh most.
 */
final class RecentBias {
  /**
   * So many later ratings cut the weight of an error by a factor of e. Our choice; halving or
   * doubling it moves RMSE by +0.0017 or −0.0015.
   */
  private static final double MEMORY = 10;

  /**
   * The weight of imagined errors of zero. Our choice; halving or doubling it moves RMSE by −0.0028
   * or +0.0025.
   */
  private static final double DAMPING = 40;

  /** The weights of the latest errors. Those before them would count less than a millionth. */
  private static final double[] WEIGHTS =
      IntStream.range(0, (int) (14 * MEMORY)).mapToDouble(age -> Math.exp(-age / MEMORY)).toArray();

  private RecentBias() {}

  /** Takes the place of a model of these ratings. */
  static DistributedScorer adjust(DistributedScorer model, Ratings ratings) {
    return model.replace(
        model.shared().mean(),
        model.scorers().map(ratings.blocks(), RecentBias::adjust),
        model.shared().movies());
  }

  private static Factors adjust(Scorer scorer, List<History> histories) {
    Factors users = scorer.users();
    float[] biases = users.biases().clone();
    for (History user : histories) {
      if (user.isOrdered()) {
        biases[users.ids().indexOf(user.userId())] += (float) shift(scorer, user);
      }
    }
    return new Factors(users.ids(), biases, users.vectors());
  }

  private static double shift(Scorer scorer, History user) {
    int[] order = user.byTime();
    long[] latest = new long[Math.min(order.length, WEIGHTS.length)];
    Arrays.setAll(latest, age -> user.movieIds()[order[order.length - 1 - age]]);
    double[] predictions = UserScores.of(scorer, user.userId(), latest);
    double errors = 0;
    double weights = DAMPING;
    for (int age = 0; age < latest.length; age++) {
      errors += WEIGHTS[age] * (user.ratings()[order[order.length - 1 - age]] - predictions[age]);
      weights += WEIGHTS[age];
    }
    return errors / weights;
  }
}
