package dev.reelhouse.online.realtime;

import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.event.RatingEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.api.java.function.ForeachPartitionFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Updates the real-time lists from a partition of a batch. It runs on the executors, each of which
 * keeps its connections and the model between batches.
 */
record ListSink(Addresses addresses) implements ForeachPartitionFunction<Row> {
  private static final Map<Addresses, ListKeeper> KEEPERS = new ConcurrentHashMap<>();

  /** Loads and warms up the model on an executor, so that the first rating does not wait for it. */
  void prepare(SparkSession spark) {
    spark
        .range(0, 1, 1, 1)
        .toDF()
        .foreachPartition(
            (ForeachPartitionFunction<Row>)
                rows -> {
                  RealtimeModel model = keeper().publishedModel();
                  model.warmUp();
                  keeper().update(model, new HashMap<>(), List.of());
                });
  }

  @Override
  public void call(Iterator<Row> records) {
    ListKeeper keeper = keeper();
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

  private ListKeeper keeper() {
    return KEEPERS.computeIfAbsent(addresses, ListKeeper::new);
  }
}
