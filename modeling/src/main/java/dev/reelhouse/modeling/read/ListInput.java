package dev.reelhouse.modeling.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.matrix.RatingPlacement;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.Interactions;
import dev.reelhouse.warehouse.EventKinds;
import dev.reelhouse.warehouse.build.Build;
import dev.reelhouse.warehouse.build.Split;
import dev.reelhouse.warehouse.write.Draft;
import java.io.Serializable;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Reads the histories that lists are fitted to and made from: the ratings joined with the events by
 * {@link Interactions}, with each user's group under the rule. Rating models never see events.
 */
public final class ListInput implements AutoCloseable {
  private final Draft draft;
  private final Placement placement;

  /** Each user's group; null if the rule treats all users alike. */
  private final @Nullable Blocks<Map<Long, Integer>> groups;

  /** The rows that a list model is fitted to under test, and the rows that it is to find. */
  public record UnderTest(Ratings training, Ratings test) {}

  /** One row of {@code user_eligibility}. */
  private record Member(long userId, int group) implements Serializable {}

  /**
   * Prepares to read into this many blocks on the executors, or wherever the rows fit if it is
   * null.
   */
  public ListInput(Draft draft, @Nullable Integer blocks) {
    this.draft = draft;
    this.placement = placement(draft, blocks);
    this.groups =
        draft.rowCount(Eligibility.USERS) == 0
            ? null
            : placement
                .<Member, Map<Long, Integer>>readByUser(
                    draft
                        .read(Eligibility.USERS)
                        .toJavaRDD()
                        .map(row -> new Member(row.getLong(0), row.getInt(1))),
                    Member::userId,
                    members ->
                        members.stream().collect(Collectors.toMap(Member::userId, Member::group)))
                .cache();
  }

  public Placement placement() {
    return placement;
  }

  /** Reads a table of ratings. */
  public Ratings read(String table) {
    return inGroups(Ratings.read(draft.read(table), placement));
  }

  /**
   * Joins the training rows with the events that a model under test may see: those from before the
   * cut, and those with no time whose pair is not a test row. Under the random split it sees all
   * events beside ratings. A test row whose pair is then in the training rows is dropped, since a
   * list never has a movie that its user has had.
   */
  public UnderTest underTest(Ratings training, Ratings test, Split split, double ratingOfEvent) {
    boolean eventsOnly = Build.splitsEvents(draft);
    boolean byTime = split != Split.RANDOM;
    // A user with no ratings has no cut of their own.
    Dataset<Row> early =
        byTime
            ? SplitCuts.beside(draft.read("events"), draft, split)
                .where("coalesce(`timestamp` < sortKey, true)")
            : draft.read("events");
    try (Ratings read = events(early);
        Ratings events =
            read.combine(
                test,
                (own, tested) ->
                    own.filter(
                        j ->
                            !tested.contains(own.movieIds()[j])
                                || !(eventsOnly
                                    || (byTime && own.times()[j] == History.UNTIMED))));
        // The rows of a split of events are no ratings, so their amounts are those of the events.
        Ratings rated = eventsOnly ? training.minus(events) : training.select(user -> user);
        Ratings joined = join(rated, events, ratingOfEvent)) {
      return new UnderTest(
          inGroups(joined.select(user -> user).computed()),
          inGroups(
              test.combine(
                      joined,
                      (own, known) ->
                          own.filter(j -> !known.contains(own.movieIds()[j]))
                              .with(known.restriction()))
                  .computed()));
    }
  }

  /**
   * Returns all ratings joined with all events. With no ratings to predict, a rating counts as one
   * more event.
   *
   * @param everybody whether users with an empty history are included, such as those who were only
   *     shown movies
   */
  public Ratings all(double ratingOfEvent, boolean predictsRatings, boolean everybody) {
    Dataset<Row> ratings =
        predictsRatings
            ? draft.read("ratings")
            : draft.read("ratings").withColumn("rating", lit(ratingOfEvent));
    try (Ratings rated = Ratings.read(ratings, placement);
        Ratings events = events(draft.read("events"));
        Ratings joined = join(rated, events, ratingOfEvent)) {
      return inGroups(everybody ? withEverybody(joined) : joined.select(user -> user).computed());
    }
  }

  @Override
  public void close() {
    if (groups != null) {
      groups.close();
    }
  }

  /** Reads the events that mean something, each with its amount in the place of a rating. */
  private Ratings events(Dataset<Row> rows) {
    UDF2<String, Double, Float> amount = EventKinds.of(draft.snapshot())::amount;
    return Ratings.read(
        rows.withColumn(
                "rating",
                udf(amount, DataTypes.FloatType)
                    .asNondeterministic()
                    .apply(col("kind"), col("weight")))
            .where("rating <> 0"),
        placement);
  }

  private static Ratings join(Ratings rated, Ratings events, double ratingOfEvent) {
    return Ratings.of(
        rated
            .beside(events)
            .map(
                users ->
                    users.stream()
                        .map(user -> Interactions.of(user.known(), user.heldOut(), ratingOfEvent))
                        .toList()));
  }

  /** Adds an empty history for each other user who is in {@code users} or has an event. */
  private Ratings withEverybody(Ratings joined) {
    Dataset<Row> ids =
        draft
            .read("users")
            .select("userId")
            .union(draft.read("events").select("userId"))
            .distinct();
    try (Ratings listed =
        Ratings.read(
            ids.selectExpr("userId", "0 AS movieId", "0 AS rating", "NULL AS `timestamp`"),
            placement)) {
      return Ratings.of(
              joined.beside(listed).map(users -> users.stream().map(Ratings.Pair::known).toList()))
          .computed();
    }
  }

  /** Replaces ratings by a copy in which each history has its user's group. */
  private Ratings inGroups(Ratings ratings) {
    if (groups == null) {
      return ratings;
    }
    try (ratings) {
      return Ratings.of(
              ratings
                  .blocks()
                  .map(
                      groups,
                      (users, group) ->
                          users.stream()
                              .map(
                                  user ->
                                      user.with(
                                          user.restriction()
                                              .inGroup(
                                                  group.getOrDefault(
                                                      user.userId(), Eligibility.UNKNOWN_USERS))))
                              .toList()))
          .computed();
    }
  }

  private static Placement placement(Draft draft, @Nullable Integer blocks) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(draft.spark().sparkContext());

    if (blocks != null) {
      return new Placement(context, blocks, false);
    }
    long rows = draft.rowCount("ratings") + draft.rowCount("events");
    return RatingPlacement.choose(
        context,
        rows + draft.rowCount("users"),
        () ->
            Stream.of("ratings", "events", "users")
                .map(table -> draft.read(table).select("userId"))
                .reduce(Dataset::union)
                .orElseThrow()
                .selectExpr("approx_count_distinct(userId)")
                .first()
                .getLong(0));
  }
}
