package dev.reelhouse.etl;

import dev.reelhouse.etl.site.DeletedUsers;
import dev.reelhouse.etl.site.SiteTables;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.write.Draft;
import java.util.HashSet;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Keeps what came by the stream in {@code site_ratings} and {@code site_tags}, and lays those over
 * the base tables. Giving it an event again changes nothing.
 */
public final class SiteEvents {

  private SiteEvents() {}

  /**
   * Stages and audits a batch.
   *
   * @param ratings the columns of site_corrections
   * @param tags the columns of site_tags
   */
  public static void add(Draft draft, Dataset<Row> ratings, Dataset<Row> tags) {
    try (SiteTables tables = new SiteTables(draft)) {
      DeletedUsers deleted = new DeletedUsers(draft);
      tables.addRatings(deleted.leaveOutOf(ratings));
      tables.addTags(deleted.leaveOutOf(tags));
      draft.auditBatch();
    }
  }

  /**
   * Stages and audits the removal of all that these users have rated and tagged, and keeps their
   * later events out. False, with nothing staged, if it has to wait because it would copy much.
   */
  public static boolean removeUsers(Draft draft, Set<Long> userIds) {
    boolean staged = new DeletedUsers(draft).add(userIds);
    draft.auditBatch();
    return staged;
  }

  /** Those whom {@link #removeUsers} has removed. */
  public static Set<Long> removedUsers(Snapshot snapshot) {
    Set<Long> userIds = new HashSet<>();
    if (snapshot.tables().containsKey(DeletedUsers.TABLE)) {
      snapshot.scan(DeletedUsers.TABLE, row -> userIds.add(row.getLong("userId", 0)));
    }
    return userIds;
  }

  /** Whether events are held back for a later batch, which has to come even if it is empty. */
  public static boolean areWaiting(Snapshot snapshot) {
    TableVersion waiting = snapshot.tables().get(SiteTables.WAITING);
    return waiting != null && waiting.rowCount() > 0;
  }

  /**
   * Stages the events that the base tables lack, and takes out the deleted users that they have, as
   * they may after a load or a rollback.
   */
  public static void restore(Draft draft) {
    new DeletedUsers(draft).removeAgain();
    try (SiteTables tables = new SiteTables(draft)) {
      tables.restore();
    }
  }
}
