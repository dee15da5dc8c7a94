package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.blocks.Task;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.Traits;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** The traits of the users, in the same blocks as their ratings. */
public record UserTraits(Blocks<Traits> blocks) implements AutoCloseable {

  /** The approximate number of users that are sampled to find the most common traits. */
  private static final double SAMPLE = 20_000;

  /** The traits of one user. */
  public record Entry(long userId, List<String> traits) implements Serializable {}

  public static UserTraits read(JavaRDD<Entry> users, Placement placement) {
    return new UserTraits(placement.readByUser(users, Entry::userId, UserTraits::traits).cache());
  }

  /** Partitions traits that are on the driver into blocks. */
  public static UserTraits of(Traits users, Placement placement) {
    Iterator<Entry> entries = entries(users).iterator();
    return new UserTraits(
        placement.of(
            Placement.partitionById(entries, Entry::userId, placement.count()).stream()
                .map(UserTraits::traits)
                .toList()));
  }

  /** Copies the traits of the users who match a filter to another placement, through the driver. */
  public UserTraits select(Task<Long, Boolean> userId, Placement placement) {
    List<List<Entry>> kept =
        blocks.collect(own -> entries(own).filter(user -> userId.apply(user.userId())).toList());
    return of(traits(kept.stream().flatMap(List::stream).toList()), placement);
  }

  /** Returns the most common traits among the users who have these ratings. */
  public List<String> commonest(RatingMatrix ratings, int limit) {
    double share = SAMPLE / ratings.userCount();
    List<List<Entry>> samples =
        ratings
            .blocks()
            .collect(
                blocks,
                (block, own) ->
                    Arrays.stream(own.byId().isEmpty() ? new long[0] : block.userIds())
                        .filter(id -> new SeededRandom(0).of(id).generator().nextDouble() < share)
                        .mapToObj(id -> new Entry(id, own.of(id)))
                        .toList());
    Traits sample = traits(samples.stream().flatMap(List::stream).toList());
    return sample.commonest(sample.extend(Ids.of()), limit);
  }

  @Override
  public void close() {
    blocks.close();
  }

  private static Stream<Entry> entries(Traits users) {
    return users.byId().entrySet().stream().map(user -> new Entry(user.getKey(), user.getValue()));
  }

  /** Indexes entries by user id. Users with equal traits share one list, to save memory. */
  private static Traits traits(List<Entry> users) {
    Map<List<String>, List<String>> distinct = new HashMap<>();
    Map<Long, List<String>> byId = new HashMap<>();
    users.forEach(
        user -> byId.put(user.userId(), distinct.computeIfAbsent(user.traits(), first -> first)));
    return new Traits(byId);
  }
}
