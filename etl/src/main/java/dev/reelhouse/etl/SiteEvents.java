package dev.reelhouse.etl;

import dev.reelhouse.etl.site.DeletedUsers;
import dev.reelhouse.etl.site.SiteTables;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.erasure.ForgottenUsers;
import dev.reelhouse.warehouse.write.Draft;
import java.util.HashSet;
import java.util.Set;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Stores the stream's events in {@code site_ratings} and {@code site_tags}, and applies them to the
 * base tables. Adding the same event twice changes nothing.
 */
public final class SiteEvents {

  private SiteEvents() {}

  /**
   * Stages and audits one batch of the stream. Only the batch's own rows are audited.
   *
   * @param ratings rating events, with the columns of site_corrections
   * @param tags tag events, with the columns of site_tags
   */
  public static void add(Draft draft, Dataset<Row> ratings, Dataset<Row> tags) {
    try (SiteTables tables = new SiteTables(draft)) {
      DeletedUsers deleted = new DeletedUsers(draft);
      ForgottenUsers forgotten = ForgottenUsers.of(draft.snapshot());
      FilterFunction<Row> kept = row -> !forgotten.contains(row.getAs("userId").toString());
      tables.addRatings(deleted.leaveOutOf(forgotten.isEmpty() ? ratings : ratings.filter(kept)));
      tables.addTags(deleted.leaveOutOf(forgotten.isEmpty() ? tags : tags.filter(kept)));
      draft.auditBatch();
    }
  }

  /**
   * Stages and audits the removal of these users' ratings and tags, and blocks their later events.
   * Returns false and stages nothing if the removal is postponed; see {@link DeletedUsers#add}.
   */
  public static boolean removeUsers(Draft draft, Set<Long> userIds) {
    boolean staged = new DeletedUsers(draft).add(userIds);
    draft.auditBatch();
    return staged;
  }

  /** Returns the ids of the users that {@link #removeUsers} has removed. */
  public static Set<Long> removedUsers(Snapshot snapshot) {
    Set<Long> userIds = new HashSet<>();
    if (snapshot.tables().containsKey(DeletedUsers.TABLE)) {
      snapshot.scan(DeletedUsers.TABLE, row -> userIds.add(row.getLong("userId", 0)));
    }
    return userIds;
  }

  /** Whether some corrections are postponed. If so, a later batch must run even if it is empty. */
  public static boolean areWaiting(Snapshot snapshot) {
    TableVersion waiting = snapshot.tables().get(SiteTables.WAITING);
    return waiting != null && waiting.rowCount() > 0;
  }

  /**
   * Applies the site's events and account deletions to the base tables again, so that they survive
   * a load or a rollback.
   */
  public static void restore(Draft draft) {
    new DeletedUsers(draft).removeAgain();
    try (SiteTables tables = new SiteTables(draft)) {
      tables.restore();
    }
  }
}
