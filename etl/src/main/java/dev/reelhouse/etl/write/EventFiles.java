package dev.reelhouse.etl.write;

import dev.reelhouse.etl.check.StoredTables;
import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.clean.ParsedRow;
import dev.reelhouse.etl.clean.RowSet;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.write.UntimedEvents.Content;
import dev.reelhouse.etl.write.UntimedEvents.Prefix;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.write.Draft;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * Distinguishes a file that is delivered twice from events that really happen twice. Events with no
 * time look the same in both cases, so {@code event_files} records a checksum of each file's
 * events.
 *
 * <p>An append adds nothing from a file that has a recorded checksum, under any name. From a log
 * that has grown it adds the events after the recorded end, and from a later export of the whole
 * log those beyond the stored ones. Any other file is added whole, so files that overlap in part
 * need times.
 */
final class EventFiles {
  static final String TABLE = "event_files";

  /** The fewest matching events that identify a log; fewer could repeat by chance. */
  private static final int UNLIKELY_BY_CHANCE = 10;

  /** An input that has this share of all stored events is a later export of the same log. */
  private static final double NEARLY_ALL = 0.99;

  private final StoredTables tables;
  private final Batch batch;
  private final UntimedEvents events;
  private final List<Entry> recorded = new ArrayList<>();
  private final List<Entry> added = new ArrayList<>();
  private final RowSet storedWithLess = new RowSet();

  private record Entry(String file, Content content) {
    static Entry of(Row row) {
      long rows = row.getLong(1);
      return new Entry(
          row.getString(0),
          new Content(new Checksum(rows, row.getLong(2)), new Checksum(rows - 1, row.getLong(3))));
    }

    Row toRow() {
      Checksum whole = content.whole();
      return RowFactory.create(file, whole.rows(), whole.sum(), content.butLast().sum());
    }
  }

  /** Computes the batch's checksums. Call it before any row is excluded as already stored. */
  EventFiles(StoredTables tables, Batch batch) {
    this.tables = tables;
    this.batch = batch;
    this.events = new UntimedEvents(batch, EventDetail.FULL);
  }

  /** Finds the events of an append that are stored already, with or without a time. */
  RowSet storedAlready() {
    StoredCopies copies = StoredCopies.of(tables, batch);
    storedWithLess.addAll(copies.withLessDetail());
    Dataset<Row> stored = tables.read(Table.EVENTS).where("`timestamp` IS NULL");
    long storedCount = events.files().isEmpty() ? 0 : stored.count();
    if (storedCount == 0) {
      return copies.paired();
    }
    tables.read(TABLE).collectAsList().forEach(row -> recorded.add(Entry.of(row)));
    // Stored events whose files are unknown are recorded as one file.
    boolean unrecorded = recorded.isEmpty();
    if (unrecorded) {
      added.add(new Entry("(stored rows)", contentOf(stored)));
    }
    RowSet redelivered = events.upTo(unrecorded ? storedStarts(copies.all()) : recordedStarts());
    RowSet paired = copies.paired();
    RowSet pairedUntimed = events.among(paired);
    boolean isCumulative =
        (unrecorded || storedCount >= UNLIKELY_BY_CHANCE)
            && pairedUntimed.size() >= NEARLY_ALL * storedCount;
    return isCumulative && pairedUntimed.size() >= redelivered.size()
        ? paired
        : paired.removeAll(pairedUntimed).addAll(redelivered);
  }

  /** Warns of the events that were not appended, although the stored ones lack their kinds. */
  List<String> warnings() {
    RowSet appended = new RowSet().addAll(storedWithLess).removeAll(batch.excluded().unchanged());
    long count = storedWithLess.size() - appended.size();
    return count == 0
        ? List.of()
        : List.of(
            batch.name()
                + " has "
                + Wording.count(count, "event")
                + " that an earlier load stored without the kind or the weight. To add those, load"
                + " all events again without --append.");
  }

  /** Records the batch's files. The earlier records are kept only if the events are appended. */
  void stage(Draft draft, boolean joinsStoredEvents) {
    Set<Checksum> known = new HashSet<>();
    recorded.forEach(entry -> known.add(entry.content().whole()));
    events.files().entrySet().stream()
        .filter(file -> known.add(file.getValue().whole()))
        .forEach(file -> added.add(new Entry(file.getKey(), file.getValue())));
    List<Row> rows = added.stream().map(Entry::toRow).toList();
    if (joinsStoredEvents && !rows.isEmpty()) {
      draft.append(TABLE, rows);
    } else if (!joinsStoredEvents && (!rows.isEmpty() || draft.rowCount(TABLE) > 0)) {
      draft.stage(TABLE, rows);
    }
  }

  /**
   * Returns, for each file that equals or starts with a recorded one, the position where the match
   * ends. A match may omit the last recorded line, which may have been half written.
   */
  private Map<String, Long> recordedStarts() {
    Map<Checksum, Set<String>> names = new HashMap<>();
    for (Entry entry : recorded) {
      Content content = entry.content();
      names.computeIfAbsent(content.whole(), first -> new HashSet<>()).add(entry.file());
      if (content.butLast().rows() >= UNLIKELY_BY_CHANCE) {
        names.putIfAbsent(content.butLast(), new HashSet<>());
      }
    }
    Map<String, Long> ends = new HashMap<>();
    for (EventDetail detail : EventDetail.possibleFor(batch)) {
      UntimedEvents read = detail == EventDetail.FULL ? events : new UntimedEvents(batch, detail);
      for (Prefix start : read.prefixes(Set.copyOf(names.keySet()))) {
        Content file = read.files().get(start.file());
        if (start.checksum().rows() >= UNLIKELY_BY_CHANCE
            || (file != null && start.checksum().equals(file.whole()))
            || names.getOrDefault(start.checksum(), Set.of()).contains(start.file())) {
          ends.merge(start.file(), start.end(), Math::max);
        }
      }
    }
    return ends;
  }

  /**
   * Returns where each file's already stored events end, for use when no file is recorded. A file
   * matches if all its events are stored, or at least those of its first ten lines.
   */
  private Map<String, Long> storedStarts(RowSet stored) {
    Map<String, Long> firstNew = events.firstOutside(stored);
    Map<String, Long> ends = new HashMap<>();
    for (String file : events.files().keySet()) {
      Long position = firstNew.get(file);
      if (position == null) {
        ends.put(file, Long.MAX_VALUE);
      } else if (ParsedRow.line(position) > UNLIKELY_BY_CHANCE) {
        ends.put(file, position - 1);
      }
    }
    return ends;
  }

  /** Returns the stored events' checksum. They have no order, so {@code butLast} is empty. */
  private static Content contentOf(Dataset<Row> stored) {
    Checksum whole =
        stored
            .javaRDD()
            .map(
                row ->
                    Checksum.of(
                        IntStream.range(0, row.size()).mapToObj(row::get).toArray(),
                        EventDetail.FULL))
            .fold(Checksum.EMPTY, Checksum::plus);
    return new Content(whole, Checksum.EMPTY);
  }
}
