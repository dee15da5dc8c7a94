package dev.reelhouse.etl.site;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_set;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.when;

import dev.reelhouse.warehouse.LaterRating;
import dev.reelhouse.warehouse.write.Draft;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Events, one for each user and movie, against a table of ratings. The table is scanned once. */
final class RatingOverlay {
  static final String[] KEY = {"userId", "movieId"};

  private static final long BYTES_IN_A_FILE = 16 << 20;
  private static final String FILE = "file";
  private static final Column IS_NEW = col("outcome").equalTo("new");
  private static final Column WINS = col("outcome").equalTo("wins");
  private static final Column LOSES = col("outcome").equalTo("loses");

  private final Draft draft;
  private final String table;
  private final Dataset<Row> events;
  private final Dataset<Row> judged;
  private final long added;
  private final long outdated;
  private final Set<String> losingFiles;

  private RatingOverlay(Draft draft, String table, Dataset<Row> events, Dataset<Row> judged) {
    this.events = events;
    this.draft = draft;
    this.table = table;
    this.judged = judged;
    Row sum =
        judged
            .agg(
                count(when(IS_NEW.and(isStored()), 1)),
                count(when(LOSES, 1)),
                collect_set(when(WINS, col(FILE))))
            .first();
    this.added = sum.getLong(0);
    this.outdated = sum.getLong(1);
    this.losingFiles =
        sum.<String>getList(2).stream()
            .map(path -> path.replaceFirst(".*/", ""))
            .collect(Collectors.toSet());
  }

  static RatingOverlay of(Draft draft, String table, Dataset<Row> events, Cache cache) {
    // Parquet skips the files whose users are outside the range, and the site's are far above all.
    Row users = events.agg(min("userId"), max("userId")).first();
    Dataset<Row> met =
        draft
            .read(table)
            .where(col("userId").between(users.get(0), users.get(1)))
            .selectExpr(
                "userId",
                "movieId",
                "rating AS storedRating",
                "`timestamp` AS storedTime",
                "input_file_name() AS " + FILE)
            .join(events.select("userId", "movieId"), KEY, "left_semi");
    UDF2<@Nullable Long, @Nullable Long, Boolean> replaces = LaterRating::replaces;
    Column outcome =
        when(col(FILE).isNull(), "new")
            .when(expr("rating <=> storedRating AND `timestamp` <=> storedTime"), "same")
            .when(
                udf(replaces, DataTypes.BooleanType).apply(col("timestamp"), col("storedTime")),
                "wins")
            .otherwise("loses");
    return new RatingOverlay(
        draft,
        table,
        events,
        cache.of(events.join(met, KEY, "left").withColumn("outcome", outcome)));
  }

  static Dataset<Row> ratingColumns(Dataset<Row> rows) {
    return rows.select("userId", "movieId", "rating", "timestamp");
  }

  /** The events that are new to the table, or later than its row. */
  Dataset<Row> accepted() {
    return ratingColumns(judged.where(IS_NEW.or(WINS)));
  }

  /** The events that change or remove a stored row. */
  Dataset<Row> corrections() {
    return ratingColumns(judged.where(WINS));
  }

  /** What the corrections cost beyond the files that they are in. */
  long bytesCopied() {
    return losingFiles.isEmpty() ? 0 : draft.bytesCopiedByAChange(table);
  }

  RatingOverlay without(Dataset<Row> keys, Cache cache) {
    return new RatingOverlay(draft, table, events, cache.of(judged.join(keys, KEY, "left_anti")));
  }

  /** The stored rows and the events that lose, if there are any. */
  Optional<Dataset<Row>> superseded() {
    return losingFiles.isEmpty() && outdated == 0
        ? Optional.empty()
        : Optional.of(
            judged
                .where(WINS)
                .selectExpr(
                    "userId", "movieId", "storedRating AS rating", "storedTime AS `timestamp`")
                .union(ratingColumns(judged.where(LOSES))));
  }

  /** Writes again only the files that lose a row. */
  void stage() {
    if (losingFiles.isEmpty() && added == 0) {
      return;
    }
    List<FileStatus> rewritten = draft.filesToRewrite(table, losingFiles);
    Dataset<Row> kept = draft.read(table, rewritten);
    if (!losingFiles.isEmpty()) {
      kept = kept.join(corrections(), KEY, "left_anti");
    }
    long bytes = rewritten.stream().mapToLong(FileStatus::getLen).sum();
    draft.revise(
        table,
        rewritten,
        kept.union(accepted().where(isStored())).coalesce((int) (1 + bytes / BYTES_IN_A_FILE)),
        all -> all.join(events.select("userId", "movieId"), KEY, "left_semi"));
  }

  /** A removal is a row of site_ratings, and the absence of one in ratings. */
  private Column isStored() {
    return table.equals(SiteTables.RATINGS) ? col("rating").isNotNull() : lit(true);
  }
}
