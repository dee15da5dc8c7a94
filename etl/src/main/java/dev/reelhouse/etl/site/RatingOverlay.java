package dev.reelhouse.etl.site;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.when;

import dev.reelhouse.warehouse.LaterRating;
import dev.reelhouse.warehouse.write.Draft;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Merges rating events, at most one per user and movie, into a table of ratings. The table is
 * scanned once.
 */
final class RatingOverlay {
  static final String[] KEY = {"userId", "movieId"};

  private static final long BYTES_IN_A_FILE = 16 << 20;
  private static final String FILE = "file";
  private static final Column IS_NEW = col("outcome").equalTo("new");
  private static final Column WINS = col("outcome").equalTo("wins");
  private static final Column LOSES = col("outcome").equalTo("loses");

  private final Draft draft;
  private final String table;
  private final Cache cache;
  private final UnaryOperator<Dataset<Row>> affected;
  private final Dataset<Row> compared;
  private final Set<String> losingFiles;

  private RatingOverlay(
      Draft draft,
      String table,
      Cache cache,
      UnaryOperator<Dataset<Row>> affected,
      Dataset<Row> compared) {
    this.draft = draft;
    this.table = table;
    this.cache = cache;
    this.affected = affected;
    this.compared = cache.of(compared);
    this.losingFiles =
        cache.<String>values(this.compared.where(WINS).select(FILE)).stream()
            .map(path -> path.replaceFirst(".*/", ""))
            .collect(Collectors.toSet());
  }

  static RatingOverlay of(Draft draft, String table, Dataset<Row> events, Cache cache) {
    // Parquet skips files outside this range, and the site's user ids are far above all others.
    LongSummaryStatistics users =
        cache.<Long>values(events.select("userId")).stream()
            .mapToLong(id -> id)
            .summaryStatistics();
    Column inRange = col("userId").between(users.getMin(), users.getMax());
    Dataset<Row> keys = events.select("userId", "movieId");
    Dataset<Row> matched =
        draft
            .read(table)
            .where(inRange)
            .selectExpr(
                "userId",
                "movieId",
                "rating AS storedRating",
                "`timestamp` AS storedTime",
                "input_file_name() AS " + FILE)
            .join(keys, KEY, "left_semi");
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
        cache,
        all -> all.where(inRange).join(keys, KEY, "left_semi"),
        events.join(matched, KEY, "left").withColumn("outcome", outcome));
  }

  static Dataset<Row> ratingColumns(Dataset<Row> rows) {
    return rows.select("userId", "movieId", "rating", "timestamp");
  }

  /** The events that are new to the table, or later than its row. */
  Dataset<Row> accepted() {
    return ratingColumns(compared.where(IS_NEW.or(WINS)));
  }

  /** The events that change or remove a stored row. */
  Dataset<Row> corrections() {
    return ratingColumns(compared.where(WINS));
  }

  /** Returns the bytes that the corrections would copy, besides the files that they rewrite. */
  long bytesCopied() {
    return losingFiles.isEmpty() ? 0 : draft.costOfRevising(table).bytesCopied();
  }

  RatingOverlay without(Dataset<Row> keys) {
    return new RatingOverlay(draft, table, cache, affected, compared.join(keys, KEY, "left_anti"));
  }

  /** Returns the stored rows and the events that a later rating supersedes, if there are any. */
  Optional<Dataset<Row>> superseded() {
    return losingFiles.isEmpty() && cache.count(compared.where(LOSES)) == 0
        ? Optional.empty()
        : Optional.of(
            compared
                .where(WINS)
                .selectExpr(
                    "userId", "movieId", "storedRating AS rating", "storedTime AS `timestamp`")
                .union(ratingColumns(compared.where(LOSES))));
  }

  /** Stages the accepted events, rewriting only the files in which a row is changed or removed. */
  void stage() {
    if (losingFiles.isEmpty() && cache.count(accepted().where(isStored())) == 0) {
      return;
    }
    List<FileStatus> rewritten = draft.costOfRevising(table).filesToRewrite(losingFiles);
    Dataset<Row> kept = draft.read(table, rewritten);
    if (!losingFiles.isEmpty()) {
      kept = kept.join(corrections(), KEY, "left_anti");
    }
    draft.revise(
        table,
        rewritten,
        inFilesLike(rewritten, kept.union(accepted().where(isStored()))),
        affected);
  }

  /** Coalesces the rows into a number of partitions that suits the size of the replaced files. */
  static Dataset<Row> inFilesLike(List<FileStatus> files, Dataset<Row> rows) {
    long bytes = files.stream().mapToLong(FileStatus::getLen).sum();
    return rows.coalesce((int) (1 + bytes / BYTES_IN_A_FILE));
  }

  /** Selects the events to write: a removal (NULL rating) is a row in site_ratings only. */
  private Column isStored() {
    return table.equals(SiteTables.RATINGS) ? col("rating").isNotNull() : lit(true);
  }
}
