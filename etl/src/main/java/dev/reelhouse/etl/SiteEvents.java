package dev.reelhouse.etl;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.udf;

import dev.reelhouse.etl.stage.Frames;
import dev.reelhouse.warehouse.LaterRating;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.write.Draft;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Keeps what came by the stream in {@code site_ratings} and {@code site_tags}, and lays those over
 * the base tables. Giving it an event again changes nothing.
 */
public final class SiteEvents {
  /** The column that orders events of equal time: the higher wins. It is 0 or more. */
  public static final String ARRIVAL = "arrival";

  private static final String RATINGS = "ratings";
  private static final String TAGS = "tags";
  private static final String SITE_RATINGS = "site_ratings";
  private static final String SITE_TAGS = "site_tags";
  private static final String REJECTED = "rejected_rows";
  private static final String[] KEY = {"userId", "movieId"};
  private static final String FILE = "file";

  private final Draft draft;
  private final List<Dataset<Row>> superseded = new ArrayList<>();
  private final List<Dataset<Row>> cached = new ArrayList<>();

  private SiteEvents(Draft draft) {
    this.draft = draft;
  }

  /**
   * Stages and audits a batch.
   *
   * @param ratings the columns of site_ratings, and {@link #ARRIVAL}
   * @param tags the columns of site_tags
   */
  public static void add(Draft draft, Dataset<Row> ratings, Dataset<Row> tags) {
    SiteEvents events = new SiteEvents(draft);
    try {
      events.keep(ratings, tags);
      events.overlay();
    } finally {
      events.release();
    }
    draft.audit();
  }

  /** Whether anything has ever come by the stream. */
  public static boolean areIn(Snapshot snapshot) {
    return snapshot.tables().containsKey(SITE_RATINGS) || snapshot.tables().containsKey(SITE_TAGS);
  }

  /** Stages the events that the base tables lack, as they do after a load or a rollback. */
  public static void restore(Draft draft) {
    SiteEvents events = new SiteEvents(draft);
    try {
      events.overlay();
    } finally {
      events.release();
    }
  }

  private void keep(Dataset<Row> ratings, Dataset<Row> tags) {
    if (!ratings.isEmpty()) {
      Dataset<Row> all =
          cache(draft.read(SITE_RATINGS).withColumn(ARRIVAL, lit(-1L)).unionByName(ratings));
      JavaRDD<Row> latest =
          all.javaRDD()
              .keyBy(row -> new Tuple2<>(row.getLong(0), row.getLong(1)))
              .reduceByKey(SiteEvents::later, 1)
              .values();
      draft.stage(SITE_RATINGS, draft.spark().createDataFrame(latest, all.schema()));
      superseded.add(ratingColumns(all).except(draft.read(SITE_RATINGS)));
    }
    if (!tags.isEmpty()) {
      draft.stage(SITE_TAGS, draft.read(SITE_TAGS).unionByName(tags).distinct().coalesce(1));
    }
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

  private void overlay() {
    if (draft.rowCount(SITE_RATINGS) > 0) {
      overlayRatings();
    }
    if (draft.rowCount(SITE_TAGS) > 0) {
      addMissing(TAGS, draft.read(SITE_TAGS));
    }
  }

  /** Scans the stored ratings once, and writes again only the files that lose a row. */
  private void overlayRatings() {
    List<FileStatus> files = draft.files(RATINGS);
    Dataset<Row> events = draft.read(SITE_RATINGS);
    Dataset<Row> stored =
        draft
            .read(RATINGS, files)
            .selectExpr(
                "userId",
                "movieId",
                "rating AS storedRating",
                "`timestamp` AS storedTime",
                "input_file_name() AS " + FILE);
    Dataset<Row> met = cache(stored.join(events, KEY));
    Dataset<Row> differing =
        met.where("NOT (rating <=> storedRating AND `timestamp` <=> storedTime)");
    UDF2<@Nullable Long, @Nullable Long, Boolean> replaces = LaterRating::replaces;
    Column wins = udf(replaces, DataTypes.BooleanType).apply(col("timestamp"), col("storedTime"));
    Dataset<Row> winning = differing.where(wins);
    Dataset<Row> added =
        cache(
            events
                .join(met, KEY, "left_anti")
                .union(ratingColumns(winning))
                .where("rating IS NOT NULL"));
    Set<String> losing =
        winning.select(FILE).distinct().collectAsList().stream()
            .map(row -> row.getString(0).replaceFirst(".*/", ""))
            .collect(Collectors.toSet());

    superseded.add(
        winning.selectExpr(
            "userId", "movieId", "storedRating AS rating", "storedTime AS `timestamp`"));
    superseded.add(ratingColumns(differing.where(not(wins))));
    // First, since these rows are read from files that the next step may remove.
    addMissing(REJECTED, asRejected(superseded.stream().reduce(Dataset::union).orElseThrow()));

    if (!losing.isEmpty() || !added.isEmpty()) {
      List<FileStatus> rewritten =
          files.stream()
              .filter(file -> Frames.isSmall(file) || losing.contains(file.getPath().getName()))
              .toList();
      Dataset<Row> kept = draft.read(RATINGS, rewritten).join(winning, KEY, "left_anti");
      draft.revise(
          RATINGS,
          rewritten,
          kept.union(added).coalesce(Math.max(1, losing.size())),
          all -> all.join(events, KEY, "left_semi"));
    }
  }

  /** Adds the rows that a table does not hold yet, to its small files. */
  private void addMissing(String table, Dataset<Row> rows) {
    Dataset<Row> missing = cache(rows.except(draft.read(table)));
    if (!missing.isEmpty()) {
      List<FileStatus> small = draft.files(table).stream().filter(Frames::isSmall).toList();
      draft.revise(table, small, draft.read(table, small).union(missing).coalesce(1), all -> all);
    }
  }

  private static Dataset<Row> asRejected(Dataset<Row> ratings) {
    Column time = coalesce(col("timestamp").cast("string"), lit(""));
    return ratings
        .where("rating IS NOT NULL")
        .select(
            lit(RATINGS).as("tableName"),
            lit("(stream)").as("fileName"),
            lit(1L).as("line"),
            lit("superseded by a later rating of this movie by this user, or removed").as("reason"),
            concat_ws(",", col("userId"), col("movieId"), col("rating"), time).as("rawText"));
  }

  private static Dataset<Row> ratingColumns(Dataset<Row> rows) {
    return rows.select("userId", "movieId", "rating", "timestamp");
  }

  private Dataset<Row> cache(Dataset<Row> rows) {
    cached.add(rows.persist());
    return rows;
  }

  private void release() {
    cached.forEach(Dataset::unpersist);
  }
}
