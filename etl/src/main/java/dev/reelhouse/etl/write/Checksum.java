package dev.reelhouse.etl.write;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import org.apache.spark.sql.catalyst.expressions.XXH64;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A checksum of events' values, independent of their order and file format. It is stored in {@code
 * event_files}, so its computation must never change.
 *
 * @param sum the sum of the events' hashes
 */
record Checksum(long rows, long sum) implements Serializable {
  static final Checksum EMPTY = new Checksum(0, 0);

  /** Returns the checksum of one event, whose values are in the order of the table's columns. */
  static Checksum of(@Nullable Object[] event, EventDetail detail) {
    EventDetail.Values values = detail.of(event);
    long user = XXH64.hashLong((Long) requireNonNull(event[0]), 0);
    long pair = XXH64.hashLong((Long) requireNonNull(event[1]), user);
    long hash = XXH64.hashLong(Double.doubleToLongBits(values.weight()), pair);
    String kind = values.kind();
    return new Checksum(
        1, kind == null ? hash : XXH64.hashUTF8String(UTF8String.fromString(kind), hash));
  }

  Checksum plus(Checksum other) {
    return new Checksum(rows + other.rows, sum + other.sum);
  }
}
