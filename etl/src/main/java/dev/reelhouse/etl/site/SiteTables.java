package dev.reelhouse.etl.site;

import static dev.reelhouse.etl.site.RatingOverlay.ratingColumns;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.lit;

import dev.reelhouse.warehouse.LaterRating;
import dev.reelhouse.warehouse.write.Draft;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import scala.Tuple2;

/**
 * Stages the stream's events in their own tables, and in the base tables.
 *
 * <p>On HDFS, changing or removing a stored rating copies the table. Such corrections wait in
 * {@code site_corrections} while a large copy is not due. New ratings never wait.
 */
public final class SiteTables implements AutoCloseable {
  static final String SITE_RATINGS = "site_ratings";
  static final String SITE_TAGS = "site_tags";
  public static final String WAITING = "site_corrections";
  private static final String ARRIVAL = "arrival";

  static final String RATINGS = "ratings";

  static final String TAGS = "tags";
  static final String REJECTED = "rejected_rows";
  static final String STREAM_AS_A_FILE = "(stream)";

  /**
   * The bytes that any batch may copy. Corrections that copy more are applied together, at most
   * once per {@link #COSTLY_COPY_EVERY}.
   */
  static final long CHEAP_COPY_BYTES = 4 << 20;

  static final Duration COSTLY_COPY_EVERY = Duration.ofMinutes(15);
  private static final String COSTLY_COPY = "corrections";

  private final Draft draft;
  private final Cache cache = new Cache();

  private final List<Dataset<Row>> superseded = new ArrayList<>();

  public SiteTables(Draft draft) {
    this.draft = draft;
  }

  /** Stages these rating events, and the postponed corrections if they are due. */
  public void addRatings(Dataset<Row> events) {
    boolean waiting = draft.rowCount(WAITING) > 0;
    long count = events.javaRDD().count() + draft.rowCount(WAITING);
    if (count == 0) {
      return;
    }
    cache.expect(count);
    Dataset<Row> all = cache.of(waiting ? events.unionByName(draft.read(WAITING)) : events);
    Dataset<Row> latest = cache.of(latestOfEachPair(all));
    RatingOverlay site = RatingOverlay.of(draft, SITE_RATINGS, latest, cache);
    RatingOverlay base = RatingOverlay.of(draft, RATINGS, site.accepted(), cache);
    if (cache.count(latest) < count) {
      superseded.add(ratingColumns(all).except(latest));
    }

    boolean costly = site.bytesCopied() + base.bytesCopied() > CHEAP_COPY_BYTES;
    if (costly && draft.steps().ranWithin(COSTLY_COPY, COSTLY_COPY_EVERY)) {
      Dataset<Row> keys = site.corrections().union(base.corrections()).select("userId", "movieId");
      draft.stage(WAITING, all.join(keys, RatingOverlay.KEY, "left_semi").distinct().coalesce(1));
      stage(base.without(keys), site.without(keys));
      return;
    }
    if (waiting) {
      draft.stage(WAITING, List.of());
    }
    stage(base, site);
    if (costly) {
      draft.steps().mark(COSTLY_COPY);
    }
  }

  public void addTags(Dataset<Row> tags) {
    long count = tags.javaRDD().count();
    if (count > 0) {
      cache.expect(count);
      Dataset<Row> kept = cache.of(tags);
      addMissing(SITE_TAGS, kept);
      addMissing(TAGS, kept);
    }
  }

  /** Stages the site's stored ratings and tags that the base tables lack. */
  public void restore() {
    if (draft.rowCount(SITE_RATINGS) > 0) {
      cache.expect(draft.rowCount(SITE_RATINGS));
      stage(RatingOverlay.of(draft, RATINGS, cache.of(draft.read(SITE_RATINGS)), cache));
    }
    if (draft.rowCount(SITE_TAGS) > 0) {
      cache.expect(draft.rowCount(SITE_TAGS));
      addMissing(TAGS, draft.read(SITE_TAGS));
    }
  }

  @Override
  public void close() {
    cache.close();
  }

  private void stage(RatingOverlay... overlays) {
    Stream.of(overlays).forEach(overlay -> overlay.superseded().ifPresent(superseded::add));
    // Write the rejected rows first: they are read from files that the next step may remove.
    superseded.stream()
        .reduce(Dataset::union)
        .ifPresent(rows -> addMissing(REJECTED, asRejected(rows)));
    Stream.of(overlays).forEach(RatingOverlay::stage);
  }

  private Dataset<Row> latestOfEachPair(Dataset<Row> events) {
    JavaRDD<Row> latest =
        events
            .javaRDD()
            .keyBy(row -> new Tuple2<>(row.<Long>getAs("userId"), row.<Long>getAs("movieId")))
            .reduceByKey(SiteTables::later, 1)
            .values();
    return ratingColumns(draft.spark().createDataFrame(latest, events.schema()));
  }

  private static Row later(Row one, Row other) {
    return LaterRating.wins(
            one.<Long>getAs("timestamp"),
            one.<Long>getAs(ARRIVAL),
            other.<Long>getAs("timestamp"),
            other.<Long>getAs(ARRIVAL))
        ? one
        : other;
  }

  /** Appends the rows, which hold no NULL, that the table lacks. The table is not shuffled. */
  private void addMissing(String table, Dataset<Row> rows) {
    Dataset<Row> present = draft.read(table).join(rows, rows.columns(), "left_semi");
    Dataset<Row> missing = cache.of(rows.except(present));
    if (cache.count(missing) > 0) {
      draft.append(table, missing);
    }
  }

  private static Dataset<Row> asRejected(Dataset<Row> ratings) {
    Column time = coalesce(col("timestamp").cast("string"), lit(""));
    return ratings
        .where("rating IS NOT NULL")
        .select(
            lit(RATINGS).as("tableName"),
            lit(STREAM_AS_A_FILE).as("fileName"),
            lit(1L).as("line"),
            lit("superseded by a later rating of this movie by this user, or removed").as("reason"),
            concat_ws(",", col("userId"), col("movieId"), col("rating"), time).as("rawText"));
  }
}
