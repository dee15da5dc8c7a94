package dev.reelhouse.etl;

import dev.reelhouse.etl.site.SiteTables;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.write.Draft;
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
      tables.addRatings(ratings);
      tables.addTags(tags);
      draft.auditBatch();
    }
  }

  /** Whether events are held back for a later batch, which has to come even if it is empty. */
  public static boolean areWaiting(Snapshot snapshot) {
    TableVersion waiting = snapshot.tables().get(SiteTables.WAITING);
    return waiting != null && waiting.rowCount() > 0;
  }

  /** Stages the events that the base tables lack, as they do after a load or a rollback. */
  public static void restore(Draft draft) {
    try (SiteTables tables = new SiteTables(draft)) {
      tables.restore();
    }
  }
}
