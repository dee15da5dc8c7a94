package dev.reelhouse.cli.pipeline;

import dev.reelhouse.modeling.lists.StoredLists;
import dev.reelhouse.modeling.rule.Rule;
import dev.reelhouse.modeling.rule.RuleTables;
import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.modeling.scoring.ListOptions;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.build.OwnSql;
import dev.reelhouse.warehouse.write.Draft;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The two steps that make the stored lists without a fit: applying the rule, and listing. */
public final class ListSteps {
  static final String LISTS = "lists";

  private static final String RULE = "rule";

  private final Draft draft;
  private final StepRunner runner;
  private final Summary summary;
  private final Progress progress;
  private final ListOptions published;
  private final ListOptions options;
  private final boolean ruleIsGiven;

  /** Prepares the steps, and refuses a rule that cannot be parsed. */
  ListSteps(Draft draft, StepRunner runner, Summary summary, Progress progress, ListOptions given) {
    this.draft = draft;
    this.runner = runner;
    this.summary = summary;
    this.progress = progress;
    this.published = ListOptions.of(draft.snapshot());
    this.options = given.after(published);
    this.ruleIsGiven = given.eligible() != null;
    if (options.eligible() != null) {
      new Rule(options.eligible()).requireValid(draft.spark());
    }
  }

  /**
   * Evaluates the rule on the loaded tables. A rule that reads the clock is evaluated every time.
   */
  public void applyRule() {
    String rule = options.eligible();
    if (draft.version("ratings").isEmpty()) {
      return;
    }
    String inputs =
        rule
            + draft.steps().versionsOf("base")
            + (rule != null && OwnSql.canChange(rule) ? draft.runId() : "");
    try {
      runner.runQuietly(RULE, inputs, () -> RuleTables.stage(draft, rule, progress));
    } catch (RefusedException refusal) {
      if (ruleIsGiven) {
        throw refusal;
      }
      throw new RefusedException(
          refusal.getMessage()
              + " This is the rule of the published lists: `train --eligible` replaces it, and `train --eligible true` lifts it.",
          refusal);
    }
  }

  /**
   * Whether the published lists were made with other options, or under a rule whose result may
   * differ.
   */
  boolean areOutdated() {
    return !options.equals(published) || runner.passed().contains(RULE);
  }

  void makeLists(@Nullable Integer blocks) {
    List<String> versions =
        Stream.of("movie_vectors", Eligibility.MOVIES)
            .flatMap(table -> draft.version(table).stream())
            .map(TableVersion::runId)
            .toList();
    runner.runQuietly(
        LISTS,
        options + draft.steps().versionsOf("base") + versions,
        () -> report(StoredLists.stage(draft, options, blocks, progress)));
    if (options.eligible() != null) {
      summary.addOnSuccess(
          "The lists obey the rule: "
              + Wording.printable(StringUtils.normalizeSpace(options.eligible()))
              + (ruleIsGiven
                  ? ""
                  : ". It is from an earlier command; `train --eligible true` lifts it."));
    }
  }

  private void report(StoredLists.Counts made) {
    summary.addOnSuccess(
        "Made lists of %s for %s."
            .formatted(
                Wording.count(options.length(), "place"), Wording.count(made.users(), "user")));
    if (options.explore() > 0) {
      summary.addOnSuccess(
          "--explore gave %s to %s with little or no history."
              .formatted(
                  Wording.count(made.exploredPlaces(), "place"),
                  Wording.count(made.exploredMovies(), "movie")));
    }
    if (options.eligible() != null && made.emptyPlaces() > 0) {
      summary.warn(
          "The rule leaves some users too few movies: user_recs has %s empty. It counts NULL as no."
              .formatted(Wording.count(made.emptyPlaces(), "place")));
    }
  }
}
