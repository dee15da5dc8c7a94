package dev.reelhouse.etl.value;

import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.etl.value.TimeFormat.Named;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gathers what a file's dates say about whether 03/04/2005 is in April or in March. */
public final class DateOrder {
  private final String file;
  private @Nullable String dayFirst;
  private @Nullable String monthFirst;
  private @Nullable String doubtful;
  private boolean seenEither;

  public DateOrder(String file) {
    this.file = file;
  }

  public void consider(long line, String time) {
    Long asDayFirst = DateText.dayFirst(time);
    Long asMonthFirst = DateText.monthFirst(time);
    seenEither |= asDayFirst != null;
    if (Objects.equals(asDayFirst, asMonthFirst)) {
      return;
    }
    String example = Wording.quote(time) + " on line " + line;
    if (asMonthFirst == null) {
      dayFirst = Objects.requireNonNullElse(dayFirst, example);
    } else if (asDayFirst == null) {
      monthFirst = Objects.requireNonNullElse(monthFirst, example);
    } else {
      doubtful = Objects.requireNonNullElse(doubtful, example);
    }
  }

  public boolean isInDoubt() {
    return seenEither && dayFirst == null && monthFirst == null;
  }

  /** Empty if the file has no such dates. */
  public Optional<Named> format() {
    if (dayFirst != null && monthFirst != null) {
      throw refuse(dayFirst + " has the day first, but " + monthFirst + " the month");
    }
    if (isInDoubt() && doubtful != null) {
      throw refuse(doubtful + " may have the day or the month first, and no other date tells");
    }
    if (monthFirst != null) {
      return Optional.of(Named.MONTH_FIRST);
    }
    return seenEither ? Optional.of(Named.DAY_FIRST) : Optional.empty();
  }

  private RefusedException refuse(String reason) {
    return Refusals.file(file, reason, "Give --date-format day-first or --date-format month-first");
  }
}
