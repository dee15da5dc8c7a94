package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.Undecided;
import dev.reelhouse.etl.value.DateText;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.TimeFormat;
import dev.reelhouse.etl.value.TimeFormat.Named;
import dev.reelhouse.warehouse.Wording;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Detects from a source's dates whether 03/04/2005 is in April or in March. */
final class DateOrder {
  private final String source;

  /** An example date for each order that a date proves. {@code TEXT} maps to an ambiguous one. */
  private final Map<TimeFormat, String> examples = new HashMap<>();

  DateOrder(String source) {
    this.source = source;
  }

  void consider(long line, String time) {
    if (Numbers.digits(time) < 0) {
      Long dayFirst = DateText.dayFirst(time);
      Long monthFirst = DateText.monthFirst(time);
      if (!Objects.equals(dayFirst, monthFirst)) {
        examples.computeIfAbsent(
            monthFirst == null
                ? Named.DAY_FIRST
                : dayFirst == null ? Named.MONTH_FIRST : Named.TEXT,
            order -> Wording.quote(time) + " on line " + line);
      }
    }
  }

  /**
   * Returns the order, or empty if no date depends on it. The last load's order is used if there is
   * one. Refuses dates that contradict it or one another, or that are all ambiguous.
   */
  Optional<TimeFormat> format(Optional<TimeFormat> kept) {
    List<TimeFormat> proven =
        Stream.<TimeFormat>of(Named.DAY_FIRST, Named.MONTH_FIRST)
            .filter(examples::containsKey)
            .toList();
    if (proven.size() > 1) {
      throw refuse(
          examples.get(Named.DAY_FIRST)
              + " has the day first, but "
              + examples.get(Named.MONTH_FIRST)
              + " the month");
    }
    if (kept.isPresent() && !proven.isEmpty() && !proven.contains(kept.get())) {
      throw refuse(
          "the dates of its last load were "
              + kept.get()
              + ", but "
              + examples.get(proven.get(0))
              + " is "
              + proven.get(0));
    }
    if (kept.isEmpty() && proven.isEmpty() && !examples.isEmpty()) {
      throw refuse(
          examples.get(Named.TEXT)
              + " may have the day or the month first, and no other date shows which");
    }
    return examples.isEmpty() ? Optional.empty() : kept.or(() -> proven.stream().findFirst());
  }

  private Undecided refuse(String reason) {
    return new Undecided(source, reason, "Write all of its dates in one order")
        .suggest(ReadOptions.of(ReadOptions.DATE_FORMAT, Named.DAY_FIRST), "")
        .suggest(ReadOptions.of(ReadOptions.DATE_FORMAT, Named.MONTH_FIRST), "");
  }
}
