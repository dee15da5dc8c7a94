package dev.reelhouse.etl.write;

import dev.reelhouse.etl.check.StoredTables;
import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.clean.ParsedRow;
import dev.reelhouse.etl.clean.RowSet;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.write.UntimedEvents.Content;
import dev.reelhouse.etl.write.UntimedEvents.Prefix;
import dev.reelhouse.warehouse.write.Draft;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * Tells a file that is delivered twice from an event that happens twice. With no time, the event's
 * values cannot, so the table {@code event_files} records the checksum of each file's events.
 */
final class EventFiles {
  static final String TABLE = "event_files";

  /** Fewer events may well happen again together. */
  private static final int UNLIKELY_BY_CHANCE = 10;

  /** An input that has this share of all stored events is a later export of the same log. */
  private static final double NEARLY_ALL = 0.99;

  private final StoredTables tables;
  private final Batch batch;
  private final UntimedEvents events;
  private final List<Entry> recorded = new ArrayList<>();
  private final List<Entry> added = new ArrayList<>();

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

  /** Comes before any row of the batch is excluded as stored already. */
  EventFiles(StoredTables tables, Batch batch) {
    this.tables = tables;
    this.batch = batch;
    this.events = new UntimedEvents(batch);
  }

  /** Finds the events of an append that are stored already, with or without a time. */
  RowSet storedAlready() {
    StoredCopies copies = StoredCopies.of(tables, batch);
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

  /** Records the batch's files: beside the earlier ones if its events join stored ones. */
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
   * For each file that is a recorded one, or starts with one, the position where that one ends. The
   * last line of a log may have been half written when it was recorded.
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
    for (Prefix start : events.prefixes(Set.copyOf(names.keySet()))) {
      Content file = events.files().get(start.file());
      if (start.checksum().rows() >= UNLIKELY_BY_CHANCE
          || (file != null && start.checksum().equals(file.whole()))
          || names.getOrDefault(start.checksum(), Set.of()).contains(start.file())) {
        ends.merge(start.file(), start.end(), Math::max);
      }
    }
    return ends;
  }

  /** With no record to go by: the files, or their long starts, in which every event is stored. */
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

  /** Stored rows have no order, and so no last one to leave out. */
  private static Content contentOf(Dataset<Row> stored) {
    Checksum whole =
        stored
            .javaRDD()
            .map(row -> Checksum.of(new Object[] {row.get(0), row.get(1), row.get(2)}))
            .fold(Checksum.EMPTY, Checksum::plus);
    return new Content(whole, Checksum.EMPTY);
  }
}
