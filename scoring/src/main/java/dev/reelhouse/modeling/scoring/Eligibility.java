package dev.reelhouse.modeling.scoring;

import dev.reelhouse.warehouse.ParquetFields;
import dev.reelhouse.warehouse.Snapshot;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What the rule of {@code --eligible} allows, in a form that needs no Spark. Users who may get the
 * same movies form a group, and a movie's audience is the set of groups that may get it. Safe for
 * use by several threads.
 */
public final class Eligibility implements Serializable {
  public static final String MOVIES = "movie_eligibility";
  public static final String USERS = "user_eligibility";

  /** The group of users for whom every column of the rule is NULL. */
  public static final int UNKNOWN_USERS = 0;

  /** Allows every movie for everybody. */
  public static final Eligibility ALL = of(List.of());

  private static final long serialVersionUID = 1L;

  private final Ids movies;

  /** Each movie's audience, after that of all unlisted movies. Equal ones are one object. */
  private final BitSet[] audiences;

  private final boolean hasRule;

  /**
   * One row of {@code movie_eligibility}.
   *
   * @param movieId null for all movies that have no row
   * @param userGroups the audience, as {@link BitSet#toByteArray} gives it
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Row(@Nullable Long movieId, byte[] userGroups) {}

  private Eligibility(List<Row> rows) {
    movies =
        Ids.of(
            rows.stream().map(Row::movieId).filter(Objects::nonNull).mapToLong(id -> id).toArray());
    hasRule = !rows.isEmpty();
    audiences = new BitSet[1 + movies.size()];
    audiences[0] = onlyGroup(UNKNOWN_USERS);
    Map<BitSet, BitSet> distinct = new HashMap<>();
    for (Row row : rows) {
      Long id = row.movieId();
      audiences[id == null ? 0 : 1 + movies.indexOf(id)] =
          distinct.computeIfAbsent(BitSet.valueOf(row.userGroups()), first -> first);
    }
  }

  /** Creates the eligibility from the rows of the table. With none, there is no rule. */
  public static Eligibility of(List<Row> rows) {
    return new Eligibility(rows);
  }

  public static Eligibility of(Snapshot snapshot) {
    return of(rows(snapshot));
  }

  public static List<Row> rows(Snapshot snapshot) {
    List<Row> rows = new ArrayList<>();
    if (snapshot.tables().containsKey(MOVIES)) {
      snapshot.scan(
          MOVIES,
          row ->
              rows.add(
                  new Row(
                      ParquetFields.nullableLong(row, "movieId"),
                      row.getBinary("userGroups", 0).getBytes().clone())));
    }
    return rows;
  }

  public boolean hasRule() {
    return hasRule;
  }

  public boolean allows(int group, long movieId) {
    return !hasRule || audienceOf(movieId).get(group);
  }

  /**
   * Whether a movie may be in this user's lists: the rule allows it, and they did not exclude it.
   */
  public boolean allows(Restriction user, long movieId) {
    return allows(user.group(), movieId) && !user.excludes(movieId);
  }

  public boolean allowsForAnybody(long movieId) {
    return !audienceOf(movieId).isEmpty();
  }

  /** Returns the groups that may get a movie. The caller must not change them. */
  BitSet audienceOf(long movieId) {
    return audiences[1 + movies.indexOf(movieId)];
  }

  /** Returns the audience that consists of one group. */
  static BitSet onlyGroup(int group) {
    BitSet audience = new BitSet();
    audience.set(group);
    return audience;
  }

  /** Returns a test for the movies that all of these groups may get. */
  LongPredicate allowedForAll(BitSet groups) {
    IdentityHashMap<BitSet, Boolean> answers = new IdentityHashMap<>();
    return movieId ->
        !hasRule
            || answers.computeIfAbsent(
                audienceOf(movieId), audience -> groups.stream().allMatch(audience::get));
  }
}
