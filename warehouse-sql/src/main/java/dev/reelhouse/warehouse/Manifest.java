package dev.reelhouse.warehouse;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Which version of each table is published, and which a rollback returns to. */
public record Manifest(
    int format,
    long sequence,
    Map<String, TableVersion> current,
    Map<String, TableVersion> previous,
    Map<String, StepRecord> steps) {
  /** Raised, with a migration, whenever an older release could misread what is stored. */
  public static final int FORMAT = 1;

  static final Manifest EMPTY = new Manifest(FORMAT, 0, Map.of(), Map.of(), Map.of());

  /** A run that only adds to the history, as a failed one does, keeps the rollback target. */
  public Manifest publish(Map<String, TableVersion> written, Map<String, StepRecord> done) {
    Map<String, TableVersion> before = new HashMap<>(current);
    if (written.values().stream().allMatch(TableVersion::keepsHistory)) {
      before = withHistory(previous);
    }
    Map<String, TableVersion> after = new TreeMap<>(current);
    after.putAll(written);
    return new Manifest(FORMAT, sequence + 1, after, new TreeMap<>(before), done);
  }

  /** The same tables, with another manifest's rollback target. */
  public Manifest withPreviousOf(Manifest other) {
    return new Manifest(format, sequence, current, withHistory(other.previous), steps);
  }

  public boolean canRollBack() {
    return !previous.values().stream().allMatch(TableVersion::keepsHistory);
  }

  /** The two versions trade places, so a second rollback undoes the first. */
  public Manifest rolledBack() {
    return new Manifest(format, sequence, withHistory(previous), current, steps);
  }

  boolean uses(String table, String runId) {
    return Stream.concat(current.entrySet().stream(), previous.entrySet().stream())
        .anyMatch(e -> e.getKey().equalsIgnoreCase(table) && e.getValue().runId().equals(runId));
  }

  private Map<String, TableVersion> withHistory(Map<String, TableVersion> tables) {
    Map<String, TableVersion> merged = new TreeMap<>(tables);
    current.forEach(
        (name, version) -> {
          if (version.keepsHistory()) {
            merged.put(name, version);
          }
        });
    return merged;
  }
}
