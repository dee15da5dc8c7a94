package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.clean.RowCounts;
import dev.reelhouse.etl.clean.Sample;
import dev.reelhouse.etl.plan.LoadPlan;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.SourcePlan;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.plan.Undecided;
import dev.reelhouse.etl.plan.Undecided.Suggestion;
import dev.reelhouse.etl.read.Readers;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.erasure.ForgottenUsers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.io.function.Uncheck;

/**
 * Builds the message for an {@link Undecided} file. Each suggested option is tried on a sample of
 * the input, and only those that work are shown.
 */
public record Advice(Detector detector, Readers readers, RatingRules rules) {
  private static final int MOST_OFFERS = 5;

  /**
   * The longest chain of suggestions. One may lead to another refusal, whose suggestion is then
   * shown together with it.
   */
  private static final int MOST_STEPS = 3;

  public RefusedException refusal(Undecided undecided, ReadOptions options) {
    return undecided.refusal(working(undecided, options, MOST_STEPS));
  }

  private List<Suggestion> working(Undecided undecided, ReadOptions options, int steps) {
    List<Suggestion> working = new ArrayList<>();
    for (Suggestion suggestion : undecided.suggestions()) {
      ReadOptions tried = options.plus(suggestion.options());
      try {
        if (working.size() < MOST_OFFERS && Uncheck.get(() -> loads(undecided.file(), tried))) {
          working.add(suggestion);
        }
      } catch (Undecided next) {
        if (!next.file().equals(undecided.file()) && steps == MOST_STEPS) {
          // This file is fixed. The other file's problem is reported when the user tries again.
          working.add(suggestion);
        } else if (steps > 1 && !String.valueOf(next.getMessage()).equals(undecided.getMessage())) {
          working(next, tried, steps - 1).stream()
              .filter(
                  more ->
                      Collections.disjoint(
                          more.options().values().keySet(), suggestion.options().values().keySet()))
              .forEach(
                  more ->
                      working.add(
                          new Suggestion(
                              suggestion.options().plus(more.options()),
                              suggestion.when().isEmpty() ? more.when() : suggestion.when())));
        }
      } catch (RefusedException useless) {
        // The suggestion does not help, so it is not shown.
      }
    }
    return working.stream().distinct().limit(MOST_OFFERS).toList();
  }

  /**
   * Returns whether these options put the file in the plan, with few enough bad rows in its sample.
   */
  private boolean loads(String file, ReadOptions options) throws IOException {
    LoadPlan plan = detector.plan(options, Progress.SILENT);
    for (SourcePlan source : plan.sources()) {
      if (source.name().equals(file)
          || source.files().stream().anyMatch(part -> part.file().name().equals(file))) {
        Sample sample =
            Sample.of(
                source,
                plan.textIds(),
                ForgottenUsers.NONE,
                readers.sample(source.files()),
                readers);
        RowCounts counts = sample.counts();
        long bad = counts.bad().size();
        if (source.table() == Table.RATINGS && !rules.areEvents(source, counts)) {
          RatingRange scale = rules.scale(source, counts, options.badRowLimit());
          bad +=
              sample
                  .rows()
                  .filter(row -> row.table() == Table.RATINGS && !scale.holds(row.rating()))
                  .count();
        }
        boolean isAllowed =
            options.badRowLimit().share().signum() == 0
                ? bad < counts.read()
                : bad * 2 <= counts.read();
        return bad == 0 || (isAllowed && bad <= options.badRowLimit().allowed(counts.read()));
      }
    }
    return false;
  }
}
