package dev.reelhouse.benchmarks.accuracy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** A line of ratings.csv or ratings.dat. Its time is 0 if it has none. */
record Rating(String line, long userId, long movieId, double value, long time) {
  private static final Pattern SEPARATOR = Pattern.compile("::|,");

  static Rating of(String line) {
    String[] fields = SEPARATOR.split(line.strip(), -1);
    return new Rating(
        line,
        Long.parseLong(fields[0]),
        Long.parseLong(fields[1]),
        Double.parseDouble(fields[2]),
        fields.length > 3 ? Long.parseLong(fields[3]) : 0);
  }

  long crc() {
    CRC32 crc = new CRC32();
    crc.update((userId + "," + movieId).getBytes(UTF_8));
    return crc.getValue();
  }
}
