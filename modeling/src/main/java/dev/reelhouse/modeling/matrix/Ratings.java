package dev.reelhouse.modeling.matrix;

import static org.apache.spark.sql.functions.col;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.blocks.LocalReference;
import dev.reelhouse.modeling.blocks.Placement;
import dev.reelhouse.modeling.blocks.Task;
import dev.reelhouse.modeling.scoring.History;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;

/** Ratings, cached as one history for each user, in blocks by user id. */
public final class Ratings implements AutoCloseable {
  /** One user's ratings in two sets. Either may be empty. */
  public record Pair(History known, History heldOut) implements Serializable {}

  /** Chooses some of a user's ratings. */
  public interface Selection extends UnaryOperator<History>, Serializable {}

  /** Keeps blocks small when the number of rows is unknown. Affects only speed and memory. */
  private static final int BLOCKS_PER_PARTITION = 2;

  private final Blocks<List<History>> blocks;

  private Ratings(Blocks<List<History>> blocks) {
    this.blocks = blocks.cache();
  }

  /** Reads the columns userId, movieId, rating and timestamp. Only the last may hold NULL. */
  public static Ratings read(Dataset<Row> rows, Placement placement) {
    return read(typed(rows), placement);
  }

  /**
   * Reads rows whose number is unknown, without counting them, which would compute them twice.
   * Under a local master they are read into the driver, and read again into Spark's cache only if
   * they prove too many.
   */
  public static Ratings read(Dataset<Row> rows) {
    JavaRDD<InternalRow> typed = typed(rows);
    JavaSparkContext context = JavaSparkContext.fromSparkContext(typed.context());
    int partitions = Math.max(context.defaultParallelism(), typed.getNumPartitions());
    Placement executors = new Placement(context, BLOCKS_PER_PARTITION * partitions, false);
    return Optional.of(context)
        .filter(LocalReference::reachesTasks)
        .flatMap(local -> readIfFew(typed, Placement.onDriver(local)))
        .orElseGet(() -> read(typed, executors));
  }

  public Placement placement() {
    return blocks.placement();
  }

  public long userCount() {
    return blocks.collect(List::size).stream().mapToLong(size -> size).sum();
  }

  /** Returns a copy of these ratings in blocks on the driver. The original stays open. */
  public Ratings onDriver() {
    Placement driver = Placement.onDriver(placement().context());
    Iterator<History> users =
        blocks.collect(block -> block).stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingLong(History::userId))
            .iterator();
    return new Ratings(driver.of(Placement.partitionById(users, History::userId, driver.count())));
  }

  public Blocks<List<History>> blocks() {
    return blocks;
  }

  public long count() {
    return blocks.collect(block -> block.stream().mapToLong(History::size).sum()).stream()
        .mapToLong(count -> count)
        .sum();
  }

  /** Whether any rating has a time. */
  public boolean hasTimes() {
    return blocks
        .collect(
            block ->
                block.stream()
                    .flatMapToLong(user -> Arrays.stream(user.times()))
                    .anyMatch(time -> time != History.UNTIMED))
        .contains(true);
  }

  /** Whether some rating has an amount other than 1. */
  public boolean hasAmounts() {
    return blocks
        .collect(block -> block.stream().anyMatch(user -> user.amounts().length > 0))
        .contains(true);
  }

  /**
   * Wraps histories that are sorted by user id in each block. Unlike other ratings, they may be
   * empty.
   */
  public static Ratings of(Blocks<List<History>> histories) {
    return new Ratings(histories);
  }

  /** Computes the cached blocks now, so that those which they are made from can be closed. */
  public Ratings computed() {
    userCount();
    return this;
  }

  /**
   * Combines each user's history here and in the others, and keeps the results that are not empty.
   */
  public Ratings combine(Ratings others, Task.OfTwo<History, History, History> combine) {
    return new Ratings(
        beside(others)
            .map(
                users ->
                    users.stream()
                        .map(user -> combine.apply(user.known(), user.heldOut()))
                        .filter(h -> h.size() > 0)
                        .toList()));
  }

  public Ratings select(Selection selection) {
    return new Ratings(
        blocks.map(block -> block.stream().map(selection).filter(h -> h.size() > 0).toList()));
  }

  /**
   * Returns the union with ratings that have the same placement and no user-movie pair in common.
   */
  public Ratings plus(Ratings others) {
    return combine(others, History::plus);
  }

  /** Returns these ratings without the user-movie pairs that the others have. */
  public Ratings minus(Ratings others) {
    return combine(others, (own, theirs) -> own.filter(j -> !theirs.contains(own.movieIds()[j])));
  }

  /** Pairs each user's ratings with their held-out ratings, as a full outer join. */
  public Blocks<List<Pair>> beside(Ratings heldOut) {
    return blocks.map(heldOut.blocks, Ratings::pair);
  }

  @Override
  public void close() {
    blocks.close();
  }

  private static JavaRDD<InternalRow> typed(Dataset<Row> rows) {
    return rows.select(
            col("userId").cast("long"),
            col("movieId").cast("long"),
            col("rating").cast("float"),
            col("timestamp").cast("long"))
        .queryExecution()
        .toRdd()
        .toJavaRDD();
  }

  private static Ratings read(JavaRDD<InternalRow> rows, Placement placement) {
    int count = placement.count();
    return new Ratings(
        placement.read(rows, next -> RatingColumns.split(next, count), RatingColumns::merge));
  }

  private static Optional<Ratings> readIfFew(JavaRDD<InternalRow> rows, Placement driver) {
    int count = driver.count();
    LocalReference<AtomicLong> room =
        LocalReference.to(new AtomicLong(RatingPlacement.roomOnTheDriver(driver.context(), 0)));
    Blocks<List<History>> read =
        driver.<InternalRow, RatingColumns, List<History>>read(
            rows,
            next -> {
              List<RatingColumns> pieces = RatingColumns.split(next, count);
              if (room.get().addAndGet(-pieces.stream().mapToInt(RatingColumns::size).sum()) < 0) {
                next.forEachRemaining(row -> {});
              }
              return pieces;
            },
            pieces -> room.get().get() < 0 ? List.of() : RatingColumns.merge(pieces));
    return Optional.of(new Ratings(read)).filter(all -> room.get().get() >= 0);
  }

  /** Joins two lists that are both sorted by user id. */
  private static List<Pair> pair(List<History> known, List<History> heldOut) {
    List<Pair> pairs = new ArrayList<>();
    int next = 0;
    for (History user : known) {
      for (; next < heldOut.size() && heldOut.get(next).userId() < user.userId(); next++) {
        pairs.add(new Pair(none(heldOut.get(next)), heldOut.get(next)));
      }
      boolean both = next < heldOut.size() && heldOut.get(next).userId() == user.userId();
      pairs.add(new Pair(user, both ? heldOut.get(next++) : none(user)));
    }
    heldOut.subList(next, heldOut.size()).forEach(user -> pairs.add(new Pair(none(user), user)));
    return pairs;
  }

  private static History none(History user) {
    return History.blank(user.userId(), 0);
  }
}
