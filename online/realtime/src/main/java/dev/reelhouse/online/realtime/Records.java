package dev.reelhouse.online.realtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.Row;

/**
 * Reads the rows of Spark's Kafka source. The relay reports the malformed ones; here they are
 * skipped.
 */
final class Records {
  private Records() {}

  static <T> Optional<T> parse(Row record, Function<String, T> parser) {
    byte[] value = record.getAs("value");
    try {
      return Optional.ofNullable(value).map(bytes -> parser.apply(new String(bytes, UTF_8)));
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }
}
