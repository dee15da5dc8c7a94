package dev.reelhouse.etl.format.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Values that are no plain text or number, as every format turns them into a cell. */
public final class CellValues {
  /** The part of a struct, such as a genre's id and name, that stands for it. */
  public static final String NAME = "name";

  private CellValues() {}

  public static String list(Stream<String> items) {
    return items.collect(Collectors.joining("|"));
  }

  /** As text if they are UTF-8, and otherwise in hexadecimal, so that no two ids become one. */
  public static String bytes(byte[] value) {
    String text = new String(value, UTF_8);
    return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), value)
        ? text
        : HexFormat.of().formatHex(value);
  }

  public static String decimal(byte[] unscaled, int scale) {
    return new BigDecimal(new BigInteger(unscaled), scale).toString();
  }

  public static String time(long count, long perSecond) {
    return Instant.ofEpochSecond(Math.floorDiv(count, perSecond)).toString();
  }
}
