package dev.reelhouse.cli.faults.sequences;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the warehouse should hold, by the manual's rules and with none of its code. */
final class ExpectedTables {
  private static final Duration KEEP = Duration.ofDays(7);

  /** What a rollback changes. {@code split} is trainingData and testData together. */
  record Version(List<Rating> ratings, List<Rating> split) {}

  private record Kept(String runId, Instant time, Version version) {}

  private final List<Kept> runs = new ArrayList<>();
  private Version now = new Version(List.of(), List.of());
  private Version before = now;
  private List<Rating> site = List.of();

  Version now() {
    return now;
  }

  List<Rating> site() {
    return site;
  }

  boolean canRollBack() {
    return runs.size() > 1;
  }

  /** The runs that have to be there still. */
  List<String> kept(Instant time) {
    return IntStream.range(0, runs.size())
        .filter(i -> i >= runs.size() - 2 || runs.get(i + 1).time().plus(KEEP).isAfter(time))
        .mapToObj(i -> runs.get(i).runId())
        .toList();
  }

  Version load(List<Rating> rows) {
    return new Version(rows, now.split());
  }

  Version append(List<Rating> rows) {
    return new Version(latest(now.ratings(), rows), now.split());
  }

  Version build() {
    return new Version(now.ratings(), now.ratings());
  }

  /** With no id, the version before. */
  Version rollback(String runId) {
    return runId == null
        ? before
        : runs.stream().filter(run -> run.runId().equals(runId)).findAny().orElseThrow().version();
  }

  void publish(String runId, Instant time, Version version) {
    before = now;
    now = withSite(version);
    runs.add(new Kept(runId, time, now));
  }

  void stream(List<Rating> events) {
    site = latest(site, events);
    now = withSite(now);
  }

  private Version withSite(Version version) {
    return new Version(
        latest(version.ratings(), site).stream().filter(rating -> rating.value() != null).toList(),
        version.split());
  }

  private static List<Rating> latest(List<Rating> stored, List<Rating> arrived) {
    Map<List<Long>, Rating> byPair = new HashMap<>();
    Stream.concat(stored.stream(), arrived.stream())
        .forEach(
            rating ->
                byPair.merge(
                    rating.pair(), rating, (old, next) -> next.time() >= old.time() ? next : old));
    return Rating.sorted(byPair.values().stream());
  }
}
