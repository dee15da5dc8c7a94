package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.Manifest.UnpublishedStep;
import dev.reelhouse.warehouse.ManifestLog;
import dev.reelhouse.warehouse.RunIds;
import dev.reelhouse.warehouse.StepRecord;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.definition.TableDefinition;
import dev.reelhouse.warehouse.lease.WriteLease;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Records each step's last inputs and output tables, so that an unchanged step can be skipped. */
public final class Steps {

  private final Draft draft;
  private final WriteLease lease;
  private final Map<String, StepRecord> done;
  private final Map<String, Object> remembered;

  /** The completed steps of failed runs, and of this run in case it fails too. */
  private final Map<String, UnpublishedStep> unpublished;

  Steps(Draft draft, WriteLease lease, Manifest published) {
    this.draft = draft;
    this.lease = lease;
    this.done = new TreeMap<>(published.steps());
    this.remembered = new TreeMap<>(published.remembered());
    this.unpublished = new TreeMap<>(published.unpublished());
  }

  /** Stores a value for later commands, if this one succeeds. Jackson has to be able to map it. */
  public void remember(String name, Object value) {
    remembered.put(name, ManifestLog.json().convertValue(value, Object.class));
  }

  public <T> Optional<T> recall(String name, Class<T> type) {
    return recall(remembered, name, type);
  }

  static <T> Optional<T> recall(Map<String, Object> remembered, String name, Class<T> type) {
    return Optional.ofNullable(remembered.get(name))
        .map(value -> ManifestLog.json().convertValue(value, type));
  }

  /**
   * Reuses the tables of a run that completed the step with the same inputs, and failed later.
   *
   * @return that run's id, or empty if there is nothing to reuse
   */
  public Optional<String> takeOver(String step, String inputs) {
    Optional<UnpublishedStep> passed =
        Optional.ofNullable(unpublished.get(step))
            .filter(last -> last.inputs().equals(inputs))
            .filter(last -> LostTables.among(lease.warehouse(), last.tables()).tables().isEmpty());
    passed.ifPresent(
        last -> {
          draft.staging().takeOver(last.runId());
          draft.putAudited(last.tables());
          finish(step, last);
        });
    return passed.map(UnpublishedStep::runId);
  }

  /** Returns the run that did the step with the same inputs, if its tables are still current. */
  public Optional<String> doneIn(String step, String inputs) {
    return Optional.ofNullable(done.get(step))
        .filter(last -> last.inputs().equals(inputs))
        .filter(last -> last.tables().stream().allMatch(table -> isFrom(table, last.runId())))
        .map(StepRecord::runId);
  }

  /** Returns the last run in which the step wrote a table. */
  public Optional<String> lastRun(String step) {
    return Optional.ofNullable(done.get(step)).map(StepRecord::runId);
  }

  /**
   * Whether the step last ran within this time before or, with clock skew, after this run began.
   */
  public boolean ranWithin(String step, Duration time) {
    return lastRun(step)
        .map(runId -> Duration.between(RunIds.time(runId), draft.start).abs())
        .filter(since -> since.compareTo(time) < 0)
        .isPresent();
  }

  /** Remembers that a step which is never skipped ran in this run. */
  public void mark(String step) {
    done.put(step, new StepRecord("", draft.runId(), List.of(), List.of()));
  }

  /**
   * Does the work, and remembers it if it succeeds and writes a table.
   *
   * @param work returns its warnings
   */
  public void record(String step, String inputs, Supplier<List<String>> work) {
    discard(step);
    Set<String> before = draft.audited().keySet();
    List<String> warnings = work.get();
    Map<String, StoredTable> tables = draft.audited();
    tables.keySet().removeAll(before);
    finish(step, new UnpublishedStep(inputs, draft.runId(), tables, warnings));
  }

  /** Returns the warnings that the step gave when it last ran. */
  public List<String> warnings(String step) {
    return Optional.ofNullable(done.get(step)).map(StepRecord::warnings).orElse(List.of());
  }

  /** Makes the next run repeat a step that has just been done, whatever its inputs. */
  public void repeatNextTime(String step) {
    done.remove(step);
    unpublished.remove(step);
  }

  /** Returns text that changes whenever a built-in table of one of the layers does. */
  public String versionsOf(String... layers) {
    Map<String, String> runIds = new TreeMap<>();
    for (TableDefinition table : draft.schema().definitions().all()) {
      if (draft.schema().isBuiltIn(table.name()) && List.of(layers).contains(table.layer())) {
        draft.version(table.name()).ifPresent(version -> runIds.put(table.name(), version.runId()));
      }
    }
    return runIds.toString();
  }

  Map<String, StepRecord> done() {
    return new TreeMap<>(done);
  }

  Map<String, Object> remembered() {
    return new TreeMap<>(remembered);
  }

  Map<String, UnpublishedStep> unpublished() {
    return new TreeMap<>(unpublished);
  }

  /** Discards this run's records after a failure, except the steps that a retry can reuse. */
  void fail(Manifest published) {
    done.clear();
    done.putAll(published.steps());
    remembered.clear();
    remembered.putAll(published.remembered());
  }

  private void finish(String step, UnpublishedStep passed) {
    Set<String> tables = StoredTable.withoutHistory(passed.tables()).keySet();
    if (!tables.isEmpty()) {
      done.put(
          step,
          new StepRecord(passed.inputs(), passed.runId(), List.copyOf(tables), passed.warnings()));
      unpublished.put(step, passed);
    }
  }

  /** Deletes the tables that a failed run left for this step, before they are written again. */
  private void discard(String step) {
    UnpublishedStep last = unpublished.remove(step);
    if (last != null) {
      try {
        for (String table : last.tables().keySet()) {
          lease.remove(lease.warehouse().folder(table, last.runId()));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private boolean isFrom(String table, String runId) {
    return draft.version(table).filter(version -> version.runId().equals(runId)).isPresent();
  }
}
