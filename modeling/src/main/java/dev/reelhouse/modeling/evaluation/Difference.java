package dev.reelhouse.modeling.evaluation;

import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Scorer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A paired comparison of two models on the same rows.
 *
 * @param first the first model's value of the metric
 * @param loss how much worse the second is: the mean difference in squared error by row, or in nDCG
 *     by user
 */
public record Difference(String metric, double first, double second, Estimate loss) {
  /** The first model's squared errors, and by how much those of the second are greater. */
  private record Squares(double first, UserSums loss) implements Serializable {

    static final Squares NONE = new Squares(0, UserSums.NONE);

    Squares plus(Squares other) {
      return new Squares(first + other.first, loss.plus(other.loss));
    }
  }

  /** Compares two models by RMSE. Empty if there are no rows. */
  public static Optional<Difference> ofErrors(
      DistributedScorer first, DistributedScorer second, Ratings rows) {
    Squares all =
        rows
            .blocks()
            .collect(
                first.scorers().beside(second.scorers()),
                (users, both) ->
                    users.stream()
                        .map(user -> squares(both.first(), both.second(), user))
                        .reduce(Squares.NONE, Squares::plus))
            .stream()
            .reduce(Squares.NONE, Squares::plus);
    return Estimate.of(all.loss())
        .map(
            loss -> {
              double mse = all.first() / loss.count();
              double other = Math.max(0, mse + loss.value());
              return new Difference("RMSE", Math.sqrt(mse), Math.sqrt(other), loss);
            });
  }

  /** Compares lists of the same users by nDCG. Empty if none of them liked a movie. */
  public static Optional<Difference> ofLists(ListQuality first, ListQuality second) {
    double[] ours = first.ndcgByUser();
    double[] theirs = second.ndcgByUser();
    double mean = Arrays.stream(ours).average().orElse(0);
    return Estimate.ofMean(
            IntStream.range(0, ours.length).mapToDouble(u -> ours[u] - theirs[u]).toArray())
        .map(loss -> new Difference("nDCG@10", mean, Math.max(0, mean - loss.value()), loss));
  }

  /** Whether the second is worse with 95% confidence, and by more than this share of the first. */
  public boolean isClearlyWorse(double share) {
    return isWorse(loss.margin(), share);
  }

  /**
   * Like {@link #isClearlyWorse}, but by about one standard error, which is enough where a wrong
   * decision costs little.
   */
  public boolean isLikelyWorse(double share) {
    return isWorse(loss.margin() / 2, share);
  }

  private boolean isWorse(double chance, double share) {
    return loss.value() > chance && Math.abs(second - first) > share * first;
  }

  private static Squares squares(Scorer first, Scorer second, History user) {
    double ours = Errors.ofUser(HoldOut.errors(first, user)).squared().sum();
    double theirs = Errors.ofUser(HoldOut.errors(second, user)).squared().sum();
    return new Squares(ours, UserSums.ofUser(theirs - ours, user.size()));
  }
}
