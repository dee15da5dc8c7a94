package dev.reelhouse.modeling.test;

import dev.reelhouse.modeling.evaluation.Errors;
import dev.reelhouse.modeling.evaluation.Estimate;
import dev.reelhouse.modeling.evaluation.ListQuality;
import dev.reelhouse.modeling.evaluation.Slice;
import dev.reelhouse.modeling.model.Model;
import dev.reelhouse.modeling.model.TrainingSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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

  /**
   * Returns the list metrics for all, known and new users. Their row count is a number of users.
   */
  static List<Measurement> of(String name, ListQuality lists, TrainingSet data) {
    List<Measurement> all = new ArrayList<>();
    for (Slice slice : List.of(Slice.ALL, Slice.WARM, Slice.COLD_USER)) {
      ListQuality part = slice == Slice.ALL ? lists : lists.ofUsers(slice == Slice.COLD_USER);
      part.metrics(data.ratings(), data.movieTraits())
          .forEach((metric, estimate) -> all.addAll(of(name, slice.toString(), metric, estimate)));
    }
    return all;
  }

  /**
   * Returns a metric and the ends of its interval, clipped to [0, 1]. Novelty has no upper bound.
   */
  private static List<Measurement> of(String name, String slice, String metric, Estimate estimate) {
    double value = estimate.value();
    double highest = metric.startsWith("novelty") ? Double.MAX_VALUE : 1;
    long users = estimate.count();
    double low = Math.max(0, value - estimate.margin());
    double high = Math.min(highest, value + estimate.margin());
    return Stream.of(
            new Measurement(name, slice, metric, value, users),
            new Measurement(name, slice, metric + "Low", low, users),
            new Measurement(name, slice, metric + "High", high, users))
        .limit(estimate.hasInterval() ? 3 : 1)
        .toList();
  }

  public Row toRow(String runId) {
    return RowFactory.create(runId, model, slice, metric, value, rowCount);
  }
}
