package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Moments;
import dev.reelhouse.warehouse.ParquetFields;
import dev.reelhouse.warehouse.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;

/** Predicts for pairs of user and movie from the published model and the ratings loaded since. */
public final class PublishedPredictor {
  /**
   * The pairs of user and movie to predict, as parallel arrays.
   *
   * @param times {@link History#UNTIMED} where none is given
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Pairs(long[] userIds, long[] movieIds, long[] times) {}

  private final Snapshot snapshot;
  private final Published published;
  private final boolean stale;
  private final Group settings;
  private final boolean learnsFromTheUser;

  public PublishedPredictor(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.published = new Published(snapshot);
    this.stale = published.isStale();
    List<Group> rows = new ArrayList<>();
    snapshot.scan("model_settings", rows::add);
    this.settings = rows.get(0);
    this.learnsFromTheUser = !settings.getString("model", 0).equals("mean");
  }

  public RatingScale scale() {
    return published.scale();
  }

  /** Predicts for users of the warehouse. Refuses if no rating model is published. */
  public double[] predict(Pairs pairs) {
    boolean timed = Arrays.stream(pairs.times()).anyMatch(time -> time != History.UNTIMED);
    Ids users = Ids.of(pairs.userIds());
    Scorer scorer = published.scorer(users);
    if (!learnsFromTheUser || !(stale || timed)) {
      return stored(scorer, pairs);
    }
    History[] ratings = histories("ratings", users);
    History[] fitted = fitted(scorer, users, ratings);
    Predictor predictor = new Predictor(scorer, userMoments());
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
              now.filter(j -> isFitted(seen, now, j)),
              now.filter(j -> !isFitted(seen, now, j)),
              Arrays.stream(own).mapToLong(i -> pairs.movieIds()[i]).toArray(),
              Arrays.stream(own).mapToLong(i -> pairs.times()[i]).toArray());
      IntStream.range(0, own.length).forEach(i -> predictions[own[i]] = values[i]);
      from = to;
    }
    return predictions;
  }

  /**
   * Predicts for a new user from the given ratings, ignoring the pairs' user ids. Refuses if no
   * rating model is published.
   */
  public double[] predict(Pairs pairs, History ratings) {
    Scorer scorer = published.scorer(Ids.of());
    if (!learnsFromTheUser) {
      return stored(scorer, pairs);
    }
    long nobody = Long.MIN_VALUE;
    return new Predictor(scorer, userMoments())
        .predict(History.blank(nobody, 0), ratings, pairs.movieIds(), pairs.times());
  }

  /**
   * Returns the users' moments from {@code model_settings}. If that optional column is empty,
   * computes them by reading all of {@code user_factors}.
   */
  private Moments userMoments() {
    return settings.getFieldRepetitionCount("userMoments") > 0
        ? Moments.ofStored(ParquetFields.floats(settings, "userMoments"))
        : Moments.of(published.scorer().users().rows());
  }

  private static double[] stored(Scorer scorer, Pairs pairs) {
    return IntStream.range(0, pairs.userIds().length)
        .mapToDouble(i -> scorer.predict(pairs.userIds()[i], pairs.movieIds()[i]))
        .toArray();
  }

  /**
   * Returns each user's ratings that the model was fitted to. If it is up to date, or
   * fitted_ratings is absent, those are all the ratings of the users that it knows.
   */
  private History[] fitted(Scorer scorer, Ids users, History[] ratings) {
    if (stale && snapshot.tables().containsKey("fitted_ratings")) {
      return histories("fitted_ratings", users);
    }
    return Arrays.stream(ratings)
        .map(user -> scorer.users().ids().contains(user.userId()) ? user : user.filter(j -> false))
        .toArray(History[]::new);
  }

  private static boolean isFitted(History seen, History now, int position) {
    int at = Arrays.binarySearch(seen.movieIds(), now.movieIds()[position]);
    return at >= 0 && seen.ratings()[at] == now.ratings()[position];
  }

  private History[] histories(String table, Ids users) {
    List<List<History.Rating>> read =
        Stream.<List<History.Rating>>generate(ArrayList::new).limit(users.size()).toList();
    boolean timed = table.equals("ratings");
    ParquetFields.scanIds(
        snapshot,
        table,
        "userId",
        users.toArray(),
        row -> {
          Long time = timed ? ParquetFields.nullableLong(row, "timestamp") : null;
          read.get(users.indexOf(row.getLong("userId", 0)))
              .add(
                  new History.Rating(
                      row.getLong("movieId", 0),
                      row.getDouble("rating", 0),
                      Objects.requireNonNullElse(time, History.UNTIMED)));
        });
    return IntStream.range(0, users.size())
        .mapToObj(user -> History.of(users.get(user), read.get(user)))
        .toArray(History[]::new);
  }
}
