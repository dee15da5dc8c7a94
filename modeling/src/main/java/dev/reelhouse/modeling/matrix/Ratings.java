package dev.reelhouse.modeling.matrix;

import static org.apache.spark.sql.functions.col;

import dev.reelhouse.modeling.scoring.History;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;

/** Ratings cached on the executors as one history for each user, in blocks by user id. */
public final class Ratings implements AutoCloseable {
  /** One user's ratings in two sets. Either may be empty. */
  public record Pair(History known, History heldOut) implements Serializable {}

  /** Chooses some of a user's ratings. */
  public interface Selection extends UnaryOperator<History>, Serializable {}

  /** About 100 MB in a task. Affects speed and memory alone. */
  private static final long RATINGS_PER_BLOCK = 2_500_000;

  /** Where the size is unknown, blocks err on the small side. Affects speed and memory alone. */
  private static final int BLOCKS_PER_PARTITION = 2;

  private final Blocks<List<History>> blocks;

  private Ratings(Blocks<List<History>> blocks) {
    this.blocks = blocks.cache();
  }

  /** Reads the columns userId, movieId, rating and timestamp. Only the last may hold NULL. */
  public static Ratings read(Dataset<Row> rows, int blockCount) {
    return shuffle(typed(rows), blockCount);
  }

  /** For rows whose number is not known: counting them would compute them a second time. */
  public static Ratings read(Dataset<Row> rows) {
    JavaRDD<InternalRow> typed = typed(rows);
    int cores = typed.context().defaultParallelism();
    return shuffle(typed, BLOCKS_PER_PARTITION * Math.max(cores, typed.getNumPartitions()));
  }

  /** A block for each core, or as many more for each as keep them from growing large. */
  public static int blockCount(SparkSession spark, long ratingCount) {
    int cores = spark.sparkContext().defaultParallelism();
    return cores * (int) Math.max(1, Math.round((double) ratingCount / RATINGS_PER_BLOCK / cores));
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

  public Ratings select(Selection selection) {
    return new Ratings(
        blocks.map(block -> block.stream().map(selection).filter(h -> h.size() > 0).toList()));
  }

  /** These ratings and others, of different pairs of user and movie and in as many blocks. */
  public Ratings plus(Ratings others) {
    return new Ratings(
        blocks.zip(
            others.blocks,
            (mine, theirs) ->
                pair(mine, theirs).stream().map(p -> p.known().plus(p.heldOut())).toList()));
  }

  /** These ratings, but for the pairs of user and movie that the others have. */
  public Ratings minus(Ratings others) {
    return new Ratings(
        beside(others)
            .map(
                users ->
                    users.stream().map(Ratings::knownOnly).filter(h -> h.size() > 0).toList()));
  }

  /** Each user's ratings here beside those that were held out. */
  public Blocks<List<Pair>> beside(Ratings heldOut) {
    return blocks.zip(heldOut.blocks, Ratings::pair);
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

  private static Ratings shuffle(JavaRDD<InternalRow> rows, int blockCount) {
    return new Ratings(
        Blocks.shuffle(
            rows,
            blockCount,
            partition -> RatingColumns.split(partition, blockCount),
            RatingColumns::merge));
  }

  private static List<Pair> pair(List<History> known, List<History> heldOut) {
    Map<Long, Pair> pairs = new TreeMap<>();
    known.forEach(
        user -> pairs.put(user.userId(), new Pair(user, History.blank(user.userId(), 0))));
    for (History user : heldOut) {
      pairs.merge(
          user.userId(),
          new Pair(History.blank(user.userId(), 0), user),
          (first, second) -> new Pair(first.known(), user));
    }
    return List.copyOf(pairs.values());
  }

  private static History knownOnly(Pair user) {
    long[] movieIds = user.known().movieIds();
    return user.known()
        .filter(j -> Arrays.binarySearch(user.heldOut().movieIds(), movieIds[j]) < 0);
  }
}
