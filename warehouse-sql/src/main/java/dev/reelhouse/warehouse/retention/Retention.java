package dev.reelhouse.warehouse.retention;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The runs and folders that a warehouse retains. A folder that is not listed here is garbage.
 *
 * @param keepSeconds how long a run is retained after the next one has ended
 * @param runs the rollback points, oldest first
 * @param folders the retained folders, by their path relative to the database's folder
 */
public record Retention(long keepSeconds, List<KeptRun> runs, Map<String, Use> folders) {
  /** The grace period: how long a replaced folder stays for queries that are still reading it. */
  public static final Duration GRACE = Duration.ofHours(1);

  /** The retention of a new warehouse: seven days. */
  public static final Retention DEFAULT =
      new Retention(Duration.ofDays(7).toSeconds(), List.of(), Map.of());

  private static final int FEWEST_RUNS = 2;

  /**
   * The reasons to retain a folder. Naming one run is enough, since runs expire in order.
   *
   * @param lastRun the newest retained run that needs the folder
   * @param replacedAt when its grace period began, in seconds since 1970; null while a new query
   *     could still read it
   */
  public record Use(@Nullable String lastRun, @Nullable Long replacedAt) {}

  public Retention keeping(Duration keep) {
    return new Retention(keep.toSeconds(), runs, folders);
  }

  /** Returns a copy in which these folders are in use, so their grace period has not begun. */
  public Retention inUse(Collection<String> used) {
    Map<String, Use> next = new TreeMap<>(folders);
    used.forEach(
        folder ->
            next.merge(folder, new Use(null, null), (old, x) -> new Use(old.lastRun(), null)));
    return new Retention(keepSeconds, runs, next);
  }

  /** Returns a copy with one more run, which needs these folders. */
  public Retention with(KeptRun run, Collection<String> needed) {
    Map<String, Use> next = new TreeMap<>(folders);
    needed.forEach(folder -> next.put(folder, new Use(run.runId(), null)));
    return new Retention(keepSeconds, Stream.concat(runs.stream(), Stream.of(run)).toList(), next);
  }

  /** Returns a copy in which the grace period has begun for every folder not in {@code used}. */
  public Retention replacedAllBut(Set<String> used, Instant now) {
    Map<String, Use> next = new TreeMap<>(folders);
    next.replaceAll(
        (folder, use) ->
            use.replacedAt() != null || used.contains(folder)
                ? use
                : new Use(use.lastRun(), now.getEpochSecond()));
    return new Retention(keepSeconds, runs, next);
  }

  public Retention withOnlyRuns(Set<String> runIds) {
    return new Retention(
        keepSeconds, runs.stream().filter(run -> runIds.contains(run.runId())).toList(), folders);
  }

  /** Returns when the run at this index of {@link #runs} expires. The last two never expire. */
  public Optional<Instant> expiry(int place) {
    return place >= runs.size() - FEWEST_RUNS
        ? Optional.empty()
        : Optional.of(Instant.ofEpochSecond(runs.get(place + 1).endedAt() + keepSeconds));
  }

  /** Returns a copy without expired runs and folders. The {@code needed} folders always stay. */
  public Retention at(Instant now, Set<String> needed) {
    int first = 0;
    while (expiry(first).filter(now::isAfter).isPresent()) {
      first++;
    }
    List<KeptRun> kept = List.copyOf(runs.subList(first, runs.size()));
    Set<String> runIds = kept.stream().map(KeptRun::runId).collect(Collectors.toSet());
    long graceFrom = now.minus(GRACE).getEpochSecond();
    Map<String, Use> next = new TreeMap<>();
    folders.forEach(
        (folder, use) -> {
          boolean mayBeRead = use.replacedAt() == null || use.replacedAt() >= graceFrom;
          if (mayBeRead || runIds.contains(use.lastRun()) || needed.contains(folder)) {
            next.put(folder, use);
          }
        });
    return new Retention(keepSeconds, kept, next);
  }
}
