package dev.reelhouse.modeling;

import dev.reelhouse.modeling.lists.StoredLists;
import dev.reelhouse.modeling.plan.TrainOptions;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.ListOptions;
import dev.reelhouse.modeling.scoring.Published;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.testing.TestDatabase;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.build.SplitOnly;
import dev.reelhouse.warehouse.write.Draft;
import dev.reelhouse.warehouse.write.Run;
import dev.reelhouse.warehouse.write.Schema;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Row;

/** A database of its own, in which a test stages given rows and trains on them. */
public final class TrainedWarehouse extends TestDatabase<Warehouse> {
  public TrainedWarehouse() {
    super(Warehouse::at);
  }

  /** Loads the ratings, builds a time split and trains, all in one run. */
  TrainSummary run(List<Row> ratings, List<Row> movies, TrainOptions options) {
    return write(
        draft -> {
          draft.stage("ratings", ratings);
          draft.stage("movies", movies);
          SplitOnly.build(draft);
          return trainAndList(draft, options);
        });
  }

  TrainSummary train(TrainOptions options) {
    return write(draft -> trainAndList(draft, options));
  }

  public <T> T write(Function<Draft, T> work) {
    return new Run(spark, warehouse, Schema.builtIn(), Progress.SILENT).write("test", "", work);
  }

  static TrainSummary trainAndList(Draft draft, TrainOptions options) {
    TrainSummary summary = Train.run(draft, options, true, Progress.SILENT);
    StoredLists.stage(draft, ListOptions.DEFAULTS, options.blocks(), Progress.SILENT);
    return summary;
  }

  List<Suggestion> storedList(long userId) {
    return published().storedLists(Ids.of(userId)).get(0).entries();
  }

  Published published() {
    return new Published(snapshot());
  }

  Snapshot snapshot() {
    return warehouse.snapshot();
  }
}
