package dev.reelhouse.modeling.lists;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.scoring.Exploration;
import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.modeling.scoring.ListOptions;
import dev.reelhouse.modeling.scoring.MarkedList;
import dev.reelhouse.modeling.scoring.MovieVectors;
import dev.reelhouse.modeling.scoring.Recommender;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.warehouse.Progress;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/** Makes the rows of {@code user_recs}, on the executors. */
record UserRecs(Recommender recommender, @Nullable Exploration exploration, int length)
    implements Serializable {
  /** The number of places that are in memory at once. Affects only speed and memory. */
  private static final int PLACES_AT_A_TIME = 40_000;

  /** Returns the rows, and reports the fraction of users done as tasks end. */
  static JavaRDD<Row> rows(
      Ratings histories,
      MovieVectors model,
      Feedback feedback,
      ListOptions options,
      Progress progress) {
    long users = histories.userCount();
    UserRecs lists =
        new UserRecs(
            model.recommender(feedback),
            options.explore() == 0 ? null : new Exploration(model, options.explore(), users),
            options.length());
    Placement placement = histories.placement();
    LongAccumulator listed = placement.context().sc().longAccumulator();
    progress.follow(() -> listed.sum() / (double) users);
    Blocks<List<History>> files = byFile(histories);
    return files
        .beside(placement.of(usersBefore(files)))
        .flatMap(
            file -> {
              listed.add(file.first().size());
              Map<Integer, Long> before = new HashMap<>(file.second());
              // Each part is made only when it is reached.
              return inParts(file.first(), listsAtATime(lists.length())).stream()
                  .flatMap(some -> lists.rowsOf(some, before).stream())
                  .iterator();
            });
  }

  static int listsAtATime(int length) {
    return PLACES_AT_A_TIME / Math.max(10, length);
  }

  static <T> List<List<T>> inParts(List<T> all, int size) {
    return IntStream.iterate(0, from -> from < all.size(), from -> from + size)
        .mapToObj(from -> List.copyOf(all.subList(from, Math.min(all.size(), from + size))))
        .toList();
  }

  /** Returns the users' histories. The driver's few blocks are cut smaller, to show progress. */
  private static Blocks<List<History>> byFile(Ratings histories) {
    Placement placement = histories.placement();
    return placement.isOnDriver()
        ? placement.of(
            histories.blocks().collect(own -> inParts(own, Placement.IDS_PER_FILE)).stream()
                .flatMap(List::stream)
                .toList())
        : histories.blocks();
  }

  /**
   * Returns for each block, by group, how many users come before its own when all are ordered by
   * group and block.
   */
  private static List<Map<Integer, Long>> usersBefore(Blocks<List<History>> blocks) {
    List<Map<Integer, Long>> counts =
        blocks.collect(
            users ->
                users.stream()
                    .collect(
                        Collectors.groupingBy(
                            UserRecs::groupOf, HashMap::new, Collectors.counting())));
    long before = 0;
    for (int group :
        counts.stream().flatMap(block -> block.keySet().stream()).distinct().sorted().toList()) {
      for (Map<Integer, Long> block : counts) {
        before += Objects.requireNonNullElse(block.replace(group, before), 0L);
      }
    }
    return counts;
  }

  private static int groupOf(History user) {
    return user.restriction().group();
  }

  /** Returns the users' rows in the order of their ids, and adds the users to {@code before}. */
  private List<Row> rowsOf(List<History> users, Map<Integer, Long> before) {
    Map<Long, MarkedList> lists = new TreeMap<>();
    users.stream()
        .collect(Collectors.groupingBy(UserRecs::groupOf))
        .forEach(
            (group, members) -> {
              List<List<Suggestion>> ranked = recommender.recommend(members, length);
              long first = before.merge(group, (long) members.size(), Long::sum) - members.size();
              List<MarkedList> marked =
                  exploration == null
                      ? ranked.stream().map(MarkedList::unmarked).toList()
                      : exploration.apply(members, first, ranked);
              for (int user = 0; user < members.size(); user++) {
                lists.put(members.get(user).userId(), marked.get(user));
              }
            });
    List<Row> rows = new ArrayList<>();
    lists.forEach(
        (userId, list) -> {
          int place = 0;
          for (Suggestion entry : list.entries()) {
            rows.add(
                RowFactory.create(
                    userId,
                    ++place,
                    entry.movieId(),
                    entry.score(),
                    entry.becauseMovieId(),
                    list.explored().contains(entry.movieId())));
          }
        });
    return rows;
  }
}
