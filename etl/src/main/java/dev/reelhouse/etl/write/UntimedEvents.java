package dev.reelhouse.etl.write;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.clean.ParsedRow;
import dev.reelhouse.etl.clean.RowSet;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.lang3.stream.Streams;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** The events of a load that have no time, with a checksum for each file. */
final class UntimedEvents {
  private static final int TIME = Table.EVENTS.fields().indexOf(Field.TIMESTAMP);

  private final JavaRDD<List<ParsedRow>> blocks;
  private final JavaRDD<ParsedRow> events;
  private final EventDetail detail;
  private final List<String> names;
  private final Map<Long, Checksum> beforeBlock = new HashMap<>();
  private final Map<String, Content> files = new LinkedHashMap<>();

  /** The checksums of some consecutive events: of all, and of all but the last. */
  record Content(Checksum whole, Checksum butLast) implements Serializable {
    Content then(Content next) {
      return new Content(whole.plus(next.whole), whole.plus(next.butLast));
    }
  }

  /** A file's events up to a position. */
  record Prefix(String file, Checksum checksum, long end) implements Serializable {}

  UntimedEvents(Batch batch, EventDetail detail) {
    this.detail = detail;
    names = batch.fileNames();
    events = batch.rows().filter(row -> row.values()[TIME] == null);
    blocks =
        batch
            .eventsAsDelivered()
            .map(rows -> Streams.of(rows).filter(row -> row.values()[TIME] == null).toList())
            .filter(rows -> !rows.isEmpty());
    Map<Long, Content> byStart =
        blocks
            .mapToPair(
                rows ->
                    new Tuple2<>(
                        rows.get(0).position(),
                        rows.stream()
                            .map(
                                row ->
                                    new Content(Checksum.of(row.values(), detail), Checksum.EMPTY))
                            .reduce(Content::then)
                            .orElseThrow()))
            .collectAsMap();
    new TreeMap<>(byStart)
        .forEach(
            (start, content) -> {
              Content earlier = files.get(names.get(ParsedRow.file(start)));
              beforeBlock.put(start, earlier == null ? Checksum.EMPTY : earlier.whole());
              files.merge(names.get(ParsedRow.file(start)), content, Content::then);
            });
  }

  /** Returns the checksums by file name, for the files that have events with no time. */
  Map<String, Content> files() {
    return files;
  }

  /** Returns the file prefixes that have one of these checksums. */
  List<Prefix> prefixes(Set<Checksum> known) {
    List<String> fileNames = names;
    Map<Long, Checksum> starts = beforeBlock;
    EventDetail counted = detail;
    return blocks
        .flatMap(
            rows -> {
              List<Prefix> found = new ArrayList<>();
              Checksum sum = requireNonNull(starts.get(rows.get(0).position()));
              for (ParsedRow row : rows) {
                sum = sum.plus(Checksum.of(row.values(), counted));
                if (known.contains(sum)) {
                  found.add(
                      new Prefix(
                          fileNames.get(ParsedRow.file(row.position())), sum, row.position()));
                }
              }
              return found.iterator();
            })
        .collect();
  }

  /** For each file, the position of its first event that is not in the set. */
  Map<String, Long> firstOutside(RowSet set) {
    List<String> fileNames = names;
    return events
        .map(ParsedRow::position)
        .filter(position -> !set.contains(position))
        .keyBy(position -> fileNames.get(ParsedRow.file(position)))
        .reduceByKeyLocally(Math::min);
  }

  /** Returns the events at or before the position that {@code ends} gives for their file. */
  RowSet upTo(Map<String, Long> ends) {
    List<Long> endOfFile = names.stream().map(file -> ends.getOrDefault(file, -1L)).toList();
    return RowSet.of(
        events.filter(row -> row.position() <= endOfFile.get(ParsedRow.file(row.position()))));
  }

  RowSet among(RowSet set) {
    return RowSet.of(events.filter(row -> set.contains(row.position())));
  }
}
