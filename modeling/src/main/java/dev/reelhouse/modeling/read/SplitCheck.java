package dev.reelhouse.modeling.read;

import dev.reelhouse.warehouse.EventKinds;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.build.Build;
import dev.reelhouse.warehouse.write.Draft;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;

/** Refuses to train on a split that is missing, empty or older than the rows that were loaded. */
final class SplitCheck {
  private SplitCheck() {}

  static void requireUsable(Draft draft) {
    TableVersion ratings =
        draft
            .version("ratings")
            .orElseThrow(
                () ->
                    new RefusedException(
                        "Cannot train: nothing is loaded. Run `reelhouse load --input PATH` and"
                            + " `reelhouse build` first, or check --data-dir and --database."));
    String loaded = lastLoad(draft, ratings);
    for (String table : List.of("trainingData", "testData")) {
      Optional<TableVersion> part = draft.version(table);
      if (part.isEmpty() || part.get().runId().compareTo(loaded) < 0) {
        throw new RefusedException(
            "Cannot train: "
                + table
                + (part.isEmpty() ? " has not been built" : " is older than ratings")
                + ". Run `reelhouse build` first.");
      }
    }
    if (draft.rowCount("trainingData") == 0) {
      throw new RefusedException(
          "Cannot train: trainingData holds none of the "
              + (Build.splitsEvents(draft)
                  ? draft.rowCount("events") + " events"
                  : ratings.rowCount() + " ratings")
              + (draft.rowCount(EventKinds.TABLE) > 0 ? ". Check --event-kinds" : "")
              + ". Load more, or run `reelhouse build` with a higher --train-ratio or"
              + " another --split.");
    }
  }

  /**
   * Returns the run that last loaded ratings or events, or changed what events mean. Later batches
   * of the stream do not count: their ratings need not be in the split, and join only the refit.
   */
  private static String lastLoad(Draft draft, TableVersion ratings) {
    String ofRatings =
        draft
            .steps()
            .lastRun("load")
            .filter(run -> run.compareTo(ratings.runId()) < 0)
            .orElse(ratings.runId());
    return Stream.of("events", EventKinds.TABLE)
        .flatMap(table -> draft.version(table).stream())
        .filter(version -> version.rowCount() > 0)
        .map(TableVersion::runId)
        .reduce(ofRatings, ObjectUtils::max);
  }
}
