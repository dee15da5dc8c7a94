package dev.reelhouse.modeling.serving;

import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.warehouse.ParquetFields;
import dev.reelhouse.warehouse.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.predicate.FilterApi;

/** Predicts for pairs of user and movie from the published model and the ratings loaded since. */
public final class PublishedPredictor {
  /**
   * What is to be predicted.
   *
   * @param times {@link History#UNTIMED} where none is given
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Pairs(long[] userIds, long[] movieIds, long[] times) {}

  /** For more users, a filter spares no part of a table. Affects speed alone. */
  private static final int MOST_FILTERED = 100;

  private final Snapshot snapshot;
  private final boolean stale;
  private final Scorer scorer;
  private final boolean learnsFromTheUser;

  /** Refuses a warehouse that has no model of ratings. */
  public PublishedPredictor(Snapshot snapshot) {
    Published published = new Published(snapshot);
    this.snapshot = snapshot;
    this.stale = published.isStale();
    this.scorer = published.scorer();
    List<String> models = new ArrayList<>();
    snapshot.scan("model_settings", row -> models.add(row.getString("model", 0)));
    this.learnsFromTheUser = !models.contains("mean");
  }

  public RatingScale scale() {
    return scorer.scale();
  }

  /** For users of the warehouse. */
  public double[] predict(Pairs pairs) {
    boolean timed = Arrays.stream(pairs.times()).anyMatch(time -> time != History.UNTIMED);
    if (!learnsFromTheUser || !(stale || timed)) {
      return stored(pairs);
    }
    Ids users = Ids.of(pairs.userIds());
    History[] ratings = histories("ratings", users);
    History[] fitted = fitted(users, ratings);
    Predictor predictor = new Predictor(scorer);
    double[] predictions = new double[pairs.userIds().length];
    int[] order = History.orderOf(pairs.userIds());
    int from = 0;
    for (int user = 0; user < users.size(); user++) {
      int to = from;
      while (to < order.length && pairs.userIds()[order[to]] == users.get(user)) {
        to++;
      }
      int[] own = Arrays.copyOfRange(order, from, to);
      History now = ratings[user];
      History seen = fitted[user];
      double[] values =
          predictor.predict(
              now.filter(j -> holds(seen, now, j)),
              now.filter(j -> !holds(seen, now, j)),
              Arrays.stream(own).mapToLong(i -> pairs.movieIds()[i]).toArray(),
              Arrays.stream(own).mapToLong(i -> pairs.times()[i]).toArray());
      IntStream.range(0, own.length).forEach(i -> predictions[own[i]] = values[i]);
      from = to;
    }
    return predictions;
  }

  /** For someone whom the model does not know. The ids of users in the pairs are not read. */
  public double[] predict(Pairs pairs, History ratings) {
    if (!learnsFromTheUser) {
      return stored(pairs);
    }
    long nobody = Long.MIN_VALUE;
    return new Predictor(scorer)
        .predict(History.blank(nobody, 0), ratings, pairs.movieIds(), pairs.times());
  }

  private double[] stored(Pairs pairs) {
    return IntStream.range(0, pairs.userIds().length)
        .mapToDouble(i -> scorer.predict(pairs.userIds()[i], pairs.movieIds()[i]))
        .toArray();
  }

  /** A model of an earlier release has no record. It is taken to have seen all of its users'. */
  private History[] fitted(Ids users, History[] ratings) {
    if (stale && snapshot.tables().containsKey("fitted_ratings")) {
      return histories("fitted_ratings", users);
    }
    return Arrays.stream(ratings)
        .map(user -> scorer.users().ids().contains(user.userId()) ? user : user.filter(j -> false))
        .toArray(History[]::new);
  }

  private static boolean holds(History seen, History now, int position) {
    int at = Arrays.binarySearch(seen.movieIds(), now.movieIds()[position]);
    return at >= 0 && seen.ratings()[at] == now.ratings()[position];
  }

  private History[] histories(String table, Ids users) {
    List<List<History.Rating>> read =
        Stream.<List<History.Rating>>generate(ArrayList::new).limit(users.size()).toList();
    boolean timed = table.equals("ratings");
    Consumer<Group> keep =
        row -> {
          int user = users.indexOf(row.getLong("userId", 0));
          if (user >= 0) {
            Long time = timed ? ParquetFields.nullableLong(row, "timestamp") : null;
            read.get(user)
                .add(
                    new History.Rating(
                        row.getLong("movieId", 0),
                        row.getDouble("rating", 0),
                        Objects.requireNonNullElse(time, History.UNTIMED)));
          }
        };
    if (users.size() > MOST_FILTERED) {
      snapshot.scan(table, keep);
    } else {
      users.stream()
          .mapToObj(id -> ParquetFields.where("userId", id))
          .reduce(FilterApi::or)
          .ifPresent(filter -> snapshot.scan(table, filter, keep));
    }
    return IntStream.range(0, users.size())
        .mapToObj(user -> History.of(users.get(user), read.get(user)))
        .toArray(History[]::new);
  }
}
