package dev.reelhouse.etl.site;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.input_file_name;

import dev.reelhouse.warehouse.SiteUsers;
import dev.reelhouse.warehouse.write.Draft;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** Keeps the ratings and tags of the site's deleted accounts out of the tables. */
public record DeletedUsers(Draft draft) {
  public static final String TABLE = "site_deleted_users";

  private static final String COSTLY_COPY = "deletions";
  private static final String DELETED = "deletedUserId";
  private static final List<String> BASE_TABLES =
      List.of(SiteTables.RATINGS, SiteTables.TAGS, SiteTables.REJECTED);
  private static final List<String> SITE_TABLES =
      List.of(SiteTables.SITE_RATINGS, SiteTables.SITE_TAGS, SiteTables.WAITING);

  /**
   * Records these users as deleted and removes their rows. Returns false and stages nothing if that
   * needs a large copy and another deletion made one within {@code COSTLY_COPY_EVERY}.
   */
  public boolean add(Set<Long> userIds) {
    List<String> tables = Stream.concat(BASE_TABLES.stream(), SITE_TABLES.stream()).toList();
    if (tables.stream().mapToLong(table -> draft.costOfRevising(table).bytesCopied()).sum()
        > SiteTables.CHEAP_COPY_BYTES) {
      if (draft.steps().ranWithin(COSTLY_COPY, SiteTables.COSTLY_COPY_EVERY)) {
        return false;
      }
      draft.steps().mark(COSTLY_COPY);
    }
    Dataset<Row> users =
        draft
            .spark()
            .createDataFrame(
                userIds.stream().map(RowFactory::create).toList(), draft.schema().columns(TABLE));
    tables.forEach(table -> remove(table, users));
    draft.append(TABLE, leaveOutOf(users));
    return true;
  }

  /** Removes the deleted users again from the tables that a load or a rollback replaces. */
  public void removeAgain() {
    if (draft.rowCount(TABLE) > 0) {
      BASE_TABLES.forEach(table -> remove(table, draft.read(TABLE)));
    }
  }

  /** Returns the rows that do not belong to a deleted user. */
  public Dataset<Row> leaveOutOf(Dataset<Row> rows) {
    return draft.rowCount(TABLE) == 0 ? rows : rows.join(draft.read(TABLE), "userId", "left_anti");
  }

  /** Removes the users' rows from a table, rewriting only the files that contain any. */
  private void remove(String table, Dataset<Row> users) {
    if (draft.rowCount(table) == 0) {
      return;
    }
    Column user = userIn(table);
    Dataset<Row> deleted = users.toDF(DELETED);
    Column isDeleted = user.equalTo(col(DELETED));
    Set<String> losing =
        draft
            .read(table)
            // Parquet skips the files that have no user of the site.
            .where(user.geq(SiteUsers.id(0)))
            .withColumn("file", input_file_name())
            .join(deleted, isDeleted, "left_semi")
            .select("file")
            .distinct()
            .collectAsList()
            .stream()
            .map(row -> row.getString(0).replaceFirst(".*/", ""))
            .collect(Collectors.toSet());
    if (!losing.isEmpty()) {
      List<FileStatus> rewritten = draft.costOfRevising(table).filesToRewrite(losing);
      Dataset<Row> kept = draft.read(table, rewritten).join(deleted, isDeleted, "left_anti");
      draft.revise(
          table, rewritten, RatingOverlay.inFilesLike(rewritten, kept), all -> all.limit(0));
    }
  }

  private static Column userIn(String table) {
    return table.equals(SiteTables.REJECTED)
        ? expr(
            "if(fileName = '%s', try_cast(substring_index(rawText, ',', 1) AS BIGINT), NULL)"
                .formatted(SiteTables.STREAM_AS_A_FILE))
        : col("userId");
  }
}
