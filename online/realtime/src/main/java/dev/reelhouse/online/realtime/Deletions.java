package dev.reelhouse.online.realtime;

import dev.reelhouse.etl.SiteEvents;
import dev.reelhouse.online.store.mongo.DeletedUsers;
import java.util.HashSet;
import java.util.Set;

/** Applies account deletions from MongoDB to the warehouse. */
final class Deletions {
  private final DeletedUsers deleted;
  private final WarehouseSink tables;
  private long applied;
  private boolean waiting;

  Deletions(DeletedUsers deleted, WarehouseSink tables) {
    this.deleted = deleted;
    this.tables = tables;
  }

  /** Applies new deletions. If there are none, it costs one count query. */
  void apply() throws InterruptedException {
    if (waiting || deleted.count() == applied) {
      return;
    }
    Set<Long> all = deleted.all();
    Set<Long> missing = new HashSet<>(all);
    missing.removeAll(SiteEvents.removedUsers(tables.warehouse().snapshot()));
    waiting = !missing.isEmpty() && !tables.removeUsers(missing);
    if (!waiting) {
      applied = all.size();
    }
  }

  /** Lets the next call retry the deletions that the warehouse has deferred. */
  void stopWaiting() {
    waiting = false;
  }
}
