package dev.reelhouse.online.realtime;

import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.event.RatingEvent;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.api.java.function.ForeachPartitionFunction;
import org.apache.spark.sql.Row;

/** Runs on the executors, each of which keeps its connections and the model between batches. */
record ListSink(Addresses addresses) implements ForeachPartitionFunction<Row> {
  private static final Map<Addresses, ListKeeper> KEEPERS = new ConcurrentHashMap<>();

  @Override
  public void call(Iterator<Row> records) {
    ListKeeper keeper = KEEPERS.computeIfAbsent(addresses, ListKeeper::new);
    RealtimeModel model = keeper.publishedModel();
    Map<Long, List<RatingEvent>> byUser = new LinkedHashMap<>();
    List<RatingEvent> unstored = new ArrayList<>();
    records.forEachRemaining(
        record ->
            Records.parse(record, model.edition()::parse)
                .ifPresent(
                    event -> {
                      if (!record.<Boolean>getAs("fromSite")) {
                        unstored.add(event);
                      }
                      byUser.computeIfAbsent(event.userId(), id -> new ArrayList<>()).add(event);
                    }));
    keeper.update(model, byUser, unstored);
  }
}
