package dev.reelhouse.modeling;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.evaluation.ListQuality;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** A row of model_metrics, without its run. */
public record Measurement(String model, String slice, String metric, double value, long rowCount) {
  static Measurement of(Model model, Slice slice, String metric, double value, long rowCount) {
    return new Measurement(model.name(), slice.toString(), metric, value, rowCount);
  }

  static List<Measurement> of(Model model, Map<Slice, Errors> slices) {
    List<Measurement> all = new ArrayList<>();
    slices.forEach(
        (slice, errors) -> {
          all.add(of(model, slice, "rmse", errors.rmse(), errors.rows()));
          all.add(of(model, slice, "mae", errors.mae(), errors.rows()));
          if (errors.hasInterval()) {
            all.add(of(model, slice, "rmseLow", errors.rmseLow(), errors.rows()));
            all.add(of(model, slice, "rmseHigh", errors.rmseHigh(), errors.rows()));
          }
        });
    return all;
  }

  /** None if no user has a liked movie to find. The row count is that of the users. */
  static List<Measurement> of(Model model, ListQuality lists, int candidates) {
    long users = lists.users();
    return users == 0
        ? List.of()
        : List.of(
            of(model, Slice.ALL, "ndcg@10", lists.ndcg(), users),
            of(model, Slice.ALL, "recall@10", lists.recall(), users),
            of(model, Slice.ALL, "coverage@10", lists.coverage(candidates), users));
  }

  Row toRow(String runId) {
    return RowFactory.create(runId, model, slice, metric, value, rowCount);
  }
}
