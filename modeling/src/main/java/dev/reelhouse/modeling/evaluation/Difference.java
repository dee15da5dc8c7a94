package dev.reelhouse.modeling.evaluation;

import dev.reelhouse.modeling.matrix.DistributedScorer;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Scorer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A paired comparison of two models on the same rows.
 *
 * @param first the first model's value of the metric
 * @param loss how much worse the second is: the mean difference by row in squared or absolute
 *     error, or by user in a metric of lists
 */
public record Difference(String metric, double first, double second, Estimate loss) {
  public static final String RMSE = "RMSE";
  public static final String NDCG = "nDCG@10";

  /** The first model's errors, and by how much those of the second are greater. */
  private record Sums(Errors first, UserSums squared, UserSums absolute) implements Serializable {

    static final Sums NONE = new Sums(Errors.NONE, UserSums.NONE, UserSums.NONE);

    Sums plus(Sums other) {
      return new Sums(
          first.plus(other.first), squared.plus(other.squared), absolute.plus(other.absolute));
    }
  }

  /** Compares two models by RMSE and by MAE. Empty if there are no rows. */
  public static List<Difference> ofErrors(
      DistributedScorer first, DistributedScorer second, Ratings rows) {
    Sums all =
        rows
            .blocks()
            .collect(
                first.scorers().beside(second.scorers()),
                (users, both) ->
                    users.stream()
                        .map(user -> sums(both.first(), both.second(), user))
                        .reduce(Sums.NONE, Sums::plus))
            .stream()
            .reduce(Sums.NONE, Sums::plus);
    Errors ours = all.first();
    if (ours.rows() == 0) {
      return List.of();
    }
    Estimate squared = Estimate.of(all.squared()).orElseThrow();
    Estimate absolute = Estimate.of(all.absolute()).orElseThrow();
    double rmse = Math.sqrt(Math.max(0, ours.squared().mean() + squared.value()));
    return List.of(
        new Difference(RMSE, ours.rmse(), rmse, squared),
        new Difference("MAE", ours.mae(), Math.max(0, ours.mae() + absolute.value()), absolute));
  }

  /** Compares lists of the same users by nDCG. Empty if none of them liked a movie. */
  public static Optional<Difference> ofLists(ListQuality first, ListQuality second) {
    return byUser(NDCG, first.ndcgByUser(), second.ndcgByUser());
  }

  /** Compares lists of the same users by each metric of accuracy that is defined for them. */
  public static List<Difference> allOfLists(ListQuality first, ListQuality second) {
    return Stream.of(
            ofLists(first, second),
            byUser("recall@10", first.recallByUser(), second.recallByUser()),
            byUser("hit@10", first.hitByUser(), second.hitByUser()))
        .flatMap(Optional::stream)
        .toList();
  }

  /**
   * Returns half the width of the 95% interval of {@code second - first}. Two RMSEs differ by the
   * difference of their squares divided by their sum.
   */
  public double margin() {
    return metric.equals(RMSE) && first + second > 0
        ? loss.margin() / (first + second)
        : loss.margin();
  }

  /** Whether the second is worse with 95% confidence, and by more than this share of the first. */
  public boolean isClearlyWorse(double share) {
    return isWorse(loss.margin(), share);
  }

  /** Whether the second is better with 95% confidence. */
  public boolean isClearlyBetter() {
    return -loss.value() > loss.margin();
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

  private static Optional<Difference> byUser(String metric, double[] ours, double[] theirs) {
    double mean = Arrays.stream(ours).average().orElse(0);
    return Estimate.ofMean(
            IntStream.range(0, ours.length).mapToDouble(u -> ours[u] - theirs[u]).toArray())
        .map(loss -> new Difference(metric, mean, Math.max(0, mean - loss.value()), loss));
  }

  private static Sums sums(Scorer first, Scorer second, History user) {
    Errors ours = Errors.ofUser(HoldOut.errors(first, user));
    Errors theirs = Errors.ofUser(HoldOut.errors(second, user));
    return new Sums(
        ours,
        UserSums.ofUser(theirs.squared().sum() - ours.squared().sum(), user.size()),
        UserSums.ofUser(theirs.absolute() - ours.absolute(), user.size()));
  }
}
