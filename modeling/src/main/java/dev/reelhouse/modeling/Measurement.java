package dev.reelhouse.modeling;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.evaluation.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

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
}
