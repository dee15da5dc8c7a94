package dev.reelhouse.modeling;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.evaluation.ListQuality;
import dev.reelhouse.modeling.evaluation.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** A row of model_metrics, without its run. */
public record Measurement(
    ModelName model, Slice slice, String metric, double value, long rowCount) {
  static List<Measurement> of(ModelName model, Map<Slice, Errors> slices) {
    List<Measurement> all = new ArrayList<>();
    slices.forEach(
        (slice, errors) -> {
          all.add(new Measurement(model, slice, "rmse", errors.rmse(), errors.rows()));
          all.add(new Measurement(model, slice, "mae", errors.mae(), errors.rows()));
          if (errors.hasInterval()) {
            all.add(new Measurement(model, slice, "rmseLow", errors.rmseLow(), errors.rows()));
            all.add(new Measurement(model, slice, "rmseHigh", errors.rmseHigh(), errors.rows()));
          }
        });
    return all;
  }

  /** None if no user has a liked movie to find. The row count is that of the users. */
  static List<Measurement> of(ModelName model, ListQuality lists, int candidates) {
    long users = lists.users();
    return users == 0
        ? List.of()
        : List.of(
            new Measurement(model, Slice.ALL, "ndcg@10", lists.ndcg(), users),
            new Measurement(model, Slice.ALL, "recall@10", lists.recall(), users),
            new Measurement(model, Slice.ALL, "coverage@10", lists.coverage(candidates), users));
  }

  Row toRow(String runId) {
    return RowFactory.create(runId, model.toString(), slice.toString(), metric, value, rowCount);
  }
}
