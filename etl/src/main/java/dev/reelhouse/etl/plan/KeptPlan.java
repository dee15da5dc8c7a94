package dev.reelhouse.etl.plan;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The part of a source's plan that the warehouse saves, so that the next load reads the source the
 * same way whatever its new values suggest. A source is identified by its name and header.
 *
 * @param source the source's {@linkplain #sourceOf normalised name}
 * @param header the names in its header; empty if it has none
 * @param options the options that reproduce how it was read
 */
public record KeptPlan(String source, Table table, List<String> header, ReadOptions options)
    implements Serializable {
  private static final Pattern CALENDAR_WORD =
      Pattern.compile(
          "(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sept?(ember)?|oct(ober)?|(nov|dec)(ember)?");

  /**
   * Returns a file's name without folders, digits, weekdays and months, which vary from night to
   * night. Both {@code in/ratings-2024-01-05.csv} and {@code ratings-monday.csv} give "ratings
   * csv".
   */
  public static String sourceOf(String name) {
    return Arrays.stream(name.replaceFirst(".*/", "").toLowerCase(Locale.ROOT).split("\\P{L}+"))
        .filter(word -> !word.isEmpty() && !CALENDAR_WORD.matcher(word).matches())
        .collect(Collectors.joining(" "));
  }
}
