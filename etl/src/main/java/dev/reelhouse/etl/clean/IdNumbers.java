package dev.reelhouse.etl.clean;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.warehouse.SiteUsers;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.codec.digest.MurmurHash3;

/**
 * Maps text ids to numbers. The number is computed from the text alone, so tasks need no join, and
 * an id has the same number in every load. Texts are compared exactly: 007 and 7 are two ids.
 *
 * @param moved the numbers of the few texts whose {@link #firstNumber} was taken by another text
 */
public record IdNumbers(Map<KeyTable, Map<String, Long>> moved) implements Serializable {
  public static final IdNumbers UNMOVED = new IdNumbers(Map.of());

  /**
   * The lowest hashed number. The range ends at 9e15, below the ids of the site's accounts, and
   * small enough for JavaScript to hold exactly.
   */
  public static final long FIRST = 1_000_000_000_000_000L;

  public static final long COUNT = 8 * FIRST;

  /**
   * Returns a text's number barring collisions. A plain number such as 42 maps to itself, as it
   * does among numeric ids. Any other text is hashed.
   */
  public static long firstNumber(String key) {
    long plain = Numbers.digits(key);
    if (plain >= 0 && (key.charAt(0) != '0' || key.length() == 1) && !SiteUsers.contains(plain)) {
      return plain;
    }
    return FIRST + Long.remainderUnsigned(MurmurHash3.hash128x64(key.getBytes(UTF_8))[0], COUNT);
  }

  public long numberOf(KeyTable ids, String key) {
    Map<String, Long> others = moved.get(ids);
    Long number = others == null ? null : others.get(key);
    return number == null ? firstNumber(key) : number;
  }

  /** Returns a copy in which each of these texts moves from its taken number to the next one. */
  public IdNumbers moving(KeyTable ids, Map<String, Long> taken) {
    Map<String, Long> next = new HashMap<>();
    taken.forEach((key, number) -> next.put(key, FIRST + Math.floorMod(number + 1 - FIRST, COUNT)));
    return with(ids, next);
  }

  public IdNumbers with(KeyTable ids, Map<String, Long> numbers) {
    Map<KeyTable, Map<String, Long>> all = new HashMap<>(moved);
    Map<String, Long> merged = new HashMap<>(moved.getOrDefault(ids, Map.of()));
    merged.putAll(numbers);
    if (!merged.isEmpty()) {
      all.put(ids, merged);
    }
    return new IdNumbers(all);
  }
}
