package dev.reelhouse.modeling.evaluation;

import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Scorer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Two models on the same rows.
 *
 * @param first the first model's value of the metric
 * @param loss by how much the second does worse, row by row or user by user
 */
public record Difference(String metric, double first, double second, Estimate loss) {
  /** In RMSE. Empty if there are no rows. */
  public static Optional<Difference> ofErrors(Scorer first, Scorer second, Ratings rows) {
    List<double[]> users =
        rows
            .blocks()
            .collect(block -> block.stream().map(user -> squares(first, second, user)).toList())
            .stream()
            .flatMap(List::stream)
            .toList();
    return Estimate.ofSums(
            users.stream().mapToDouble(user -> user[1] - user[0]).toArray(),
            users.stream().mapToDouble(user -> user[2]).toArray())
        .map(
            loss -> {
              double mse = users.stream().mapToDouble(user -> user[0]).sum() / loss.count();
              double other = Math.max(0, mse + loss.value());
              return new Difference("RMSE", Math.sqrt(mse), Math.sqrt(other), loss);
            });
  }

  /** In nDCG, for lists of the same users. Empty if none of them liked a movie. */
  public static Optional<Difference> ofLists(ListQuality first, ListQuality second) {
    double[] ours = first.ndcgByUser();
    double[] theirs = second.ndcgByUser();
    double mean = Arrays.stream(ours).average().orElse(0);
    return Estimate.ofMean(
            IntStream.range(0, ours.length).mapToDouble(u -> ours[u] - theirs[u]).toArray())
        .map(loss -> new Difference("nDCG@10", mean, Math.max(0, mean - loss.value()), loss));
  }

  /** Whether the second is worse beyond chance, and by more than this share of the first. */
  public boolean isClearlyWorse(double share) {
    return isWorse(loss.margin(), share);
  }

  /** The same, but by about one standard error, which is enough where a wrong call costs little. */
  public boolean isLikelyWorse(double share) {
    return isWorse(loss.margin() / 2, share);
  }

  private boolean isWorse(double chance, double share) {
    return loss.value() > chance && Math.abs(second - first) > share * first;
  }

  /** Each model's sum of squared errors, and the number of rows. */
  private static double[] squares(Scorer first, Scorer second, History user) {
    double[] sums = {0, 0, user.size()};
    for (int j = 0; j < user.size(); j++) {
      sums[0] += Math.pow(first.predict(user.userId(), user.movieIds()[j]) - user.ratings()[j], 2);
      sums[1] += Math.pow(second.predict(user.userId(), user.movieIds()[j]) - user.ratings()[j], 2);
    }
    return sums;
  }
}
