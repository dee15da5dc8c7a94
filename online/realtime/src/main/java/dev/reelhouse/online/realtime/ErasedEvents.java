package dev.reelhouse.online.realtime;

import dev.reelhouse.online.store.event.RatingEvent;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.erasure.ForgottenUsers;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Drops the ratings of erased users from a batch, before MongoDB or Redis sees them. While the
 * warehouse is down nobody can be erased, so the lists go on with the users that were read last.
 */
final class ErasedEvents {
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private final Warehouse warehouse;
  private volatile ForgottenUsers forgotten = ForgottenUsers.NONE;
  private volatile @Nullable TableVersion version;
  private CompletableFuture<Boolean> reading = CompletableFuture.completedFuture(true);

  ErasedEvents(Warehouse warehouse) {
    this.warehouse = warehouse;
    read();
  }

  Dataset<Row> leaveOutOf(Dataset<Row> records) {
    if (reading.isDone()) {
      reading = CompletableFuture.supplyAsync(this::readIfUp);
    }
    reading.copy().completeOnTimeout(false, PATIENCE.toMillis(), TimeUnit.MILLISECONDS).join();
    ForgottenUsers users = forgotten;
    return users.isEmpty()
        ? records
        : records.filter(
            (FilterFunction<Row>)
                record ->
                    Records.parse(record, RatingEvent::parse)
                        .filter(event -> users.contains(Long.toString(event.userId())))
                        .isEmpty());
  }

  private boolean readIfUp() {
    try {
      read();
      return true;
    } catch (UncheckedIOException e) {
      LoggerFactory.getLogger(ErasedEvents.class)
          .warn("Cannot read the warehouse: {}", e.toString());
      return false;
    }
  }

  private void read() {
    Snapshot snapshot = warehouse.snapshot();
    TableVersion published = snapshot.tables().get(ForgottenUsers.TABLE);
    if (!Objects.equals(published, version)) {
      forgotten = ForgottenUsers.of(snapshot);
      version = published;
    }
  }
}
