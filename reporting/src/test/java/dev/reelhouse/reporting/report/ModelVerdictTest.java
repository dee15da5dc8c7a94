package dev.reelhouse.reporting.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ModelVerdictTest {
  private final ModelScores tonight =
      scores(
          "time",
          "bayes-als",
          "blend",
          "bias rmse 0.9941",
          "bayes-als rmse 0.9819",
          "bayes-als rmseLow 0.9201",
          "popularity ndcg@10 0.1428",
          "blend ndcg@10 0.1809",
          "blend ndcg@10High 0.2082");

  @Test
  void aFirstRunIsComparedWithTheBaselines() {
    ModelVerdict verdict = ModelVerdict.of(tonight);

    assertThat(verdict.findings())
        .containsExactly(
            "lists by blend: 27% better than most popular (nDCG@10 0.1809 against 0.1428)",
            "predictions by bayes-als: 1.2% better than user and movie averages (RMSE 0.9819 against 0.9941)");
    assertThat(verdict.concerns()).isEmpty();
  }

  @Test
  void lastTimeIsTheModelThatWasPublishedAndOnlyALossPastTheIntervalIsAConcern() {
    ModelVerdict verdict =
        ModelVerdict.of(
            tonightAfter(
                scores(
                    "time",
                    "als",
                    "blend",
                    "bayes-als rmse 0.5",
                    "als rmse 0.95",
                    "blend ndcg@10 0.25")));

    assertThat(verdict.findings().get(0)).endsWith("; 28% worse than last time (0.2500)");
    assertThat(verdict.findings().get(1)).endsWith("; 3.4% worse than last time (0.9500)");
    assertThat(verdict.concerns())
        .singleElement()
        .asString()
        .startsWith("The lists score worse than in run");
  }

  @Test
  void lastTimeRestsOnThePairedFiguresWhereThereAreSome() {
    ModelScores before = scores("time", "als", "blend", "als rmse 0.5", "blend ndcg@10 0.25");

    ModelVerdict verdict =
        ModelVerdict.of(
            tonightAfter(
                before,
                paired("ndcg@10", 0.18, 0.19, "no clear difference", false),
                paired("rmse", 0.8, 1, "better", false)));

    assertThat(verdict.findings().get(0))
        .endsWith("; no clear difference from last time (0.1800 against 0.1900 on the same rows)");
    assertThat(verdict.findings().get(1)).contains("; 20% better than last time (0.8000 against");
    assertThat(verdict.concerns()).isEmpty();
  }

  @Test
  void aPairedLossIsAConcernUnlessTheNewModelHadFewerRows() {
    ModelVerdict verdict =
        ModelVerdict.of(
            tonightAfter(
                tonight,
                paired("ndcg@10", 0.18, 0.185, "worse", true),
                paired("rmse", 1.005, 1, "worse", false)));

    assertThat(verdict.findings().get(0)).endsWith("before its refit to all rows)");
    assertThat(verdict.concerns()).singleElement().asString().startsWith("The predictions score");
  }

  @Test
  void scoresOfAnotherSplitAreNotCompared() {
    ModelVerdict verdict =
        ModelVerdict.of(
            tonightAfter(scores("random", "als", "blend", "als rmse 0.8", "blend ndcg@10 0.3")));

    assertThat(verdict.findings()).hasSize(2).allMatch(line -> line.endsWith("another split"));
    assertThat(verdict.concerns()).isEmpty();
  }

  @Test
  void aLossToTheBaselineAndListsThatAreNotPersonalAreConcerns() {
    ModelVerdict verdict =
        ModelVerdict.of(
            scores(
                "time",
                "als",
                "popularity",
                "bias rmse 1",
                "als rmse 1.05",
                "popularity ndcg@10 0.1"));

    assertThat(verdict.findings().get(0)).isEqualTo("lists by popularity: nDCG@10 0.1000");
    assertThat(verdict.findings().get(1)).contains("5.0% worse than user and movie averages");
    assertThat(String.join(" ", verdict.concerns()))
        .contains("than the baseline bias", "not personal");
  }

  @Test
  void eventsHaveNoPredictionsAndABaselineOfZeroGivesNoPercentage() {
    assertThat(
            ModelVerdict.of(
                    scores("time", "none", "blend", "popularity ndcg@10 0", "blend ndcg@10 0.2"))
                .findings())
        .containsExactly(
            "lists by blend: better than most popular (nDCG@10 0.2000 against 0.0000)");
  }

  private static ModelScores scores(String split, String ratings, String lists, String... metrics) {
    return new ModelScores(
        "1",
        split,
        ratings,
        lists,
        Stream.of(metrics)
            .map(metric -> metric.split(" "))
            .map(
                cells ->
                    new ReportRow()
                        .with("model", cells[0])
                        .with("metric", cells[1])
                        .with("value", Double.valueOf(cells[2])))
            .toList(),
        List.of(),
        Optional.empty());
  }

  private static ReportRow paired(
      String metric, double value, double against, String verdict, boolean fewerRows) {
    return new ReportRow()
        .with("againstRunId", "1")
        .with("metric", metric)
        .with("value", value)
        .with("againstValue", against)
        .with("verdict", verdict)
        .with("rowCount", 50L)
        .with("fewerRows", fewerRows);
  }

  private ModelScores tonightAfter(ModelScores before, ReportRow... paired) {
    return new ModelScores(
        "2",
        tonight.split(),
        tonight.ratingModel(),
        tonight.listModel(),
        tonight.metrics(),
        List.of(paired),
        Optional.of(before));
  }
}
