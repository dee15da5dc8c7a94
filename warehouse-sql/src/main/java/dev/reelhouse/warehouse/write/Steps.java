package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.RunIds;
import dev.reelhouse.warehouse.StepRecord;
import dev.reelhouse.warehouse.definition.TableDefinition;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Remembers what each step was last given and what it made, so that it need not be repeated. */
public final class Steps {

  private final Draft draft;
  private final Map<String, StepRecord> done;

  Steps(Draft draft, Map<String, StepRecord> done) {
    this.draft = draft;
    this.done = new TreeMap<>(done);
  }

  /** The run that did the step with the same inputs, if all the tables it wrote are still its. */
  public Optional<String> doneIn(String step, String inputs) {
    return Optional.ofNullable(done.get(step))
        .filter(last -> last.inputs().equals(inputs))
        .filter(last -> last.tables().stream().allMatch(table -> isFrom(table, last.runId())))
        .map(StepRecord::runId);
  }

  /** The last run in which the step wrote a table. */
  public Optional<String> lastRun(String step) {
    return Optional.ofNullable(done.get(step)).map(StepRecord::runId);
  }

  /** Whether the step last ran within this time of the run's start, by whichever clock. */
  public boolean ranWithin(String step, Duration time) {
    return lastRun(step)
        .map(runId -> Duration.between(RunIds.time(runId), draft.start()).abs())
        .filter(since -> since.compareTo(time) < 0)
        .isPresent();
  }

  /** Remembers that a step which is never skipped ran in this run. */
  public void mark(String step) {
    done.put(step, new StepRecord("", draft.runId(), List.of()));
  }

  /** Does the work, and remembers it if it succeeds and writes a table. */
  public <T> T record(String step, String inputs, Supplier<T> work) {
    Set<String> before = draft.audited().keySet();
    T result = work.get();
    List<String> tables =
        draft.audited().entrySet().stream()
            .filter(
                table ->
                    !before.contains(table.getKey()) && !table.getValue().version().keepsHistory())
            .map(Map.Entry::getKey)
            .toList();
    if (!tables.isEmpty()) {
      done.put(step, new StepRecord(inputs, draft.runId(), tables));
    }
    return result;
  }

  /** Text that changes whenever a table of one of the layers does. */
  public String versionsOf(String... layers) {
    Map<String, String> runIds = new TreeMap<>();
    for (TableDefinition table : draft.schema().definitions().all()) {
      if (List.of(layers).contains(table.layer())) {
        draft.version(table.name()).ifPresent(version -> runIds.put(table.name(), version.runId()));
      }
    }
    return runIds.toString();
  }

  Map<String, StepRecord> done() {
    return new TreeMap<>(done);
  }

  private boolean isFrom(String table, String runId) {
    return draft.version(table).filter(version -> version.runId().equals(runId)).isPresent();
  }
}
