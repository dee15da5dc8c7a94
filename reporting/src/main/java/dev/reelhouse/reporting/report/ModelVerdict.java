package dev.reelhouse.reporting.report;

import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Warehouse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A one-sentence assessment of each published model. The summary of a run and the report both begin
 * with it. Needs no Spark.
 *
 * @param findings one line for the lists and one for the predictions: the model, and its test score
 *     against the baseline and against the previously published model
 * @param concerns the problems that a person should look into
 */
public record ModelVerdict(List<String> findings, List<String> concerns) {
  /** The two jobs that a model can have, with the metric of each. */
  private enum Job {
    LISTS("lists", "ndcg@10", "nDCG@10", 1),
    PREDICTIONS("predictions", "rmse", "RMSE", -1);

    private final String noun;
    private final String metric;
    private final String label;

    /** 1 if a higher value is better, and -1 if a lower one is. */
    private final int sign;

    Job(String noun, String metric, String label, int sign) {
      this.noun = noun;
      this.metric = metric;
      this.label = label;
      this.sign = sign;
    }

    String model(ModelScores scores) {
      return this == LISTS ? scores.listModel() : scores.ratingModel();
    }

    /** Returns the simplest model that this one has to beat, if it is not that model itself. */
    Optional<String> baseline(String model) {
      String usual = this == LISTS ? "popularity" : "bias";
      return Optional.of(this == PREDICTIONS && model.equals("bias") ? "mean" : usual)
          .filter(baseline -> !model.equals(baseline) && !model.equals("mean"));
    }
  }

  private static final Map<String, String> BASELINES =
      Map.of(
          "popularity",
          "most popular",
          "bias",
          "user and movie averages",
          "mean",
          "the mean rating");

  /** Assesses the published models. There are no findings if no model is published. */
  public static ModelVerdict of(Warehouse warehouse, Snapshot published) {
    return ModelScores.published(warehouse, published)
        .map(ModelVerdict::of)
        .orElse(new ModelVerdict(List.of(), List.of()));
  }

  static ModelVerdict of(ModelScores now) {
    ModelVerdict verdict = new ModelVerdict(new ArrayList<>(), new ArrayList<>());
    for (Job job : Job.values()) {
      String model = job.model(now);
      Optional<Double> score = now.value(model, job.metric);
      if (score.isPresent()) {
        List<String> parts = new ArrayList<>();
        job.baseline(model)
            .flatMap(baseline -> verdict.againstBaseline(job, now, score.get(), baseline))
            .ifPresent(parts::add);
        now.paired(job.metric)
            .map(row -> verdict.onTheSameRows(job, row))
            .or(
                () ->
                    now.lastTime()
                        .flatMap(old -> verdict.againstLastTime(job, now, score.get(), old)))
            .ifPresent(parts::add);
        verdict.findings.add(
            job.noun
                + " by "
                + model
                + ": "
                + (parts.isEmpty()
                    ? job.label + " " + four(score.get())
                    : String.join("; ", parts)));
      } else if (!model.equals("none")) {
        verdict.findings.add(job.noun + " by " + model + ": too few test rows to score them");
      }
    }
    if (now.listModel().equals("popularity")) {
      verdict.concerns.add("The lists are not personal: every user gets the most popular movies.");
    }
    return verdict;
  }

  private Optional<String> againstBaseline(
      Job job, ModelScores now, double score, String baseline) {
    Optional<Double> other = now.value(baseline, job.metric);
    if (other.isEmpty()) {
      return Optional.empty();
    }
    if (gain(job, score, other.get()) < 0) {
      concerns.add(
          "The %s score worse on the test rows than the baseline %s."
              .formatted(job.noun, baseline));
    }
    return Optional.of(
        "%s %s (%s %s against %s)"
            .formatted(
                change(job, score, other.get()),
                BASELINES.get(baseline),
                job.label,
                four(score),
                four(other.get())));
  }

  /**
   * Words a paired comparison with the previous model. A loss is no concern if the new model was
   * scored before it had learned from all the rows that the previous one had.
   */
  private String onTheSameRows(Job job, ReportRow paired) {
    double score = paired.number("value");
    double old = paired.number("againstValue");
    boolean worse = paired.text("verdict").equals("worse");
    boolean clear = worse || paired.text("verdict").equals("better");
    if (worse && !paired.is("fewerRows")) {
      addLoss(job, paired.text("againstRunId"));
    }
    return "%s last time (%s against %s on the same rows%s)"
        .formatted(
            clear ? change(job, score, old) : "no clear difference from",
            four(score),
            four(old),
            worse && paired.is("fewerRows") ? ", before its refit to all rows" : "");
  }

  private void addLoss(Job job, String runBefore) {
    concerns.add(
        "The %s score worse than in run %s, by more than chance. Check what has changed."
            .formatted(job.noun, runBefore));
  }

  /**
   * Compares a score with the previous model's own, where no paired comparison was made. The two
   * may have had different test rows, so only a loss beyond the 95% interval is a concern.
   */
  private Optional<String> againstLastTime(
      Job job, ModelScores now, double score, ModelScores before) {
    if (!now.split().equals(before.split())) {
      return Optional.of("last time had another split");
    }
    Optional<Double> old = before.value(job.model(before), job.metric);
    Optional<Double> atBest =
        now.value(job.model(now), job.metric + (job.sign > 0 ? "High" : "Low"));
    if (old.isPresent() && atBest.isPresent() && job.sign * (atBest.get() - old.get()) < 0) {
      addLoss(job, before.runId());
    }
    return old.map(value -> change(job, score, value) + " last time (" + four(value) + ")");
  }

  /** Returns words such as "27% better than". */
  private static String change(Job job, double score, double other) {
    double gain = gain(job, score, other);
    if (gain == 0) {
      return "as good as";
    }
    double percent = Math.abs(gain);
    String size =
        Double.isFinite(percent)
            ? String.format(Locale.ROOT, percent < 10 ? "%.1f%% " : "%.0f%% ", percent)
            : "";
    return size + (gain > 0 ? "better than" : "worse than");
  }

  /** Returns by what percentage a score is better than another; 0 if that rounds to 0.0. */
  private static double gain(Job job, double score, double other) {
    double percent = 100 * job.sign * (score - other) / other;
    return score == other || Math.abs(percent) < 0.05 ? 0 : percent;
  }

  private static String four(double value) {
    return String.format(Locale.ROOT, "%.4f", value);
  }
}
