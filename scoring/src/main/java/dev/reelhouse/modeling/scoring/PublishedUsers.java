package dev.reelhouse.modeling.scoring;

import dev.reelhouse.warehouse.EventKinds;
import dev.reelhouse.warehouse.ParquetFields;
import dev.reelhouse.warehouse.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;

/** Reads what the warehouse holds of some users, with one scan of each table. */
record PublishedUsers(Snapshot snapshot, Ids users) {
  /**
   * Returns each user's history for lists, in the order of {@link #users}. With no ratings to
   * predict, a rating counts as one more event.
   */
  List<History> histories(double ratingOfEvent, boolean predictsRatings) {
    List<List<History.Rating>> ratings =
        read(
            "ratings",
            row ->
                new History.Rating(
                    row.getLong("movieId", 0),
                    predictsRatings ? row.getDouble("rating", 0) : ratingOfEvent,
                    timeOf(row)));
    EventKinds kinds = EventKinds.of(snapshot);
    List<List<Interactions.Event>> events =
        read(
            "events",
            row ->
                new Interactions.Event(
                    row.getLong("movieId", 0), kinds.amountOf(row), timeOf(row)));
    List<List<Integer>> groups = read(Eligibility.USERS, row -> row.getInteger("userGroup", 0));
    List<History> histories = new ArrayList<>();
    for (int user = 0; user < users.size(); user++) {
      int group = groups.get(user).stream().findAny().orElse(Eligibility.UNKNOWN_USERS);
      histories.add(
          Interactions.of(
              History.of(users.get(user), ratings.get(user))
                  .with(Restriction.UNKNOWN_USER.inGroup(group)),
              events.get(user).stream().filter(event -> event.amount() != 0).toList(),
              ratingOfEvent));
    }
    return histories;
  }

  /** Returns each user's rows of {@code user_recs}, in the order of {@link #users}. */
  List<MarkedList> lists() {
    record Entry(int place, Suggestion suggestion, boolean explored) {}
    return read(
            "user_recs",
            row ->
                new Entry(
                    row.getInteger("place", 0),
                    new Suggestion(
                        row.getLong("movieId", 0),
                        row.getDouble("score", 0),
                        ParquetFields.nullableLong(row, "becauseMovieId")),
                    row.getBoolean("explored", 0)))
        .stream()
        .map(
            entries ->
                new MarkedList(
                    entries.stream()
                        .sorted(Comparator.comparingInt(Entry::place))
                        .map(Entry::suggestion)
                        .toList(),
                    entries.stream()
                        .filter(Entry::explored)
                        .map(entry -> entry.suggestion().movieId())
                        .collect(Collectors.toSet())))
        .toList();
  }

  private <T> List<List<T>> read(String table, Function<Group, T> convert) {
    List<List<T>> byUser = Stream.<List<T>>generate(ArrayList::new).limit(users.size()).toList();
    if (snapshot.tables().containsKey(table)) {
      ParquetFields.scanIds(
          snapshot,
          table,
          "userId",
          users.toArray(),
          row -> byUser.get(users.indexOf(row.getLong("userId", 0))).add(convert.apply(row)));
    }
    return byUser;
  }

  private static long timeOf(Group row) {
    return Objects.requireNonNullElse(
        ParquetFields.nullableLong(row, "timestamp"), History.UNTIMED);
  }
}
