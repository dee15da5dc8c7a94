package dev.reelhouse.etl.clean;

import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.FilePlan;
import dev.reelhouse.etl.read.RawRow;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.Lists;
import dev.reelhouse.etl.value.Numbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Parses the descriptive fields of movies and users. An unreadable value becomes NULL, and never
 * makes its row bad. An IMDb id loses its "tt" and is padded to 7 digits.
 */
record Descriptions(Cleaning cleaning, FilePlan file) {
  private static final Pattern YEAR_IN_TITLE =
      Pattern.compile("[(（]((?:18|19|20)\\d\\d)(?: ?[-–] ?\\d{0,4} ?)?[)）]");
  private static final Pattern YEAR = Pattern.compile("(?<!\\d)((?:18|19|20)\\d\\d)(?!\\d)");
  private static final Pattern RUNTIME =
      Pattern.compile(
          "(?:(\\d{1,3}) ?h[a-z]*[ ,]*)?(\\d{1,6})?(?:\\.0+)? ?(?:m[a-z]*\\.?|分钟)?",
          Pattern.CASE_INSENSITIVE);

  /** Matches an age range such as 25-34 or 56+, which is stored as its minimum, as in MovieLens. */
  private static final Pattern AGE_BAND = Pattern.compile("^(\\d{1,3}) ?(\\+|(-|–|to) ?\\d{1,3})$");

  private static final int IMDB_DIGITS = 7;

  /** Returns the value to store for a cell, which is given trimmed, and empty if absent. */
  @Nullable Object value(Field field, Object cell, RawRow row, Consumer<Field> unread) {
    String text =
        cell instanceof List<?> parts
            ? CellText.trim(StringUtils.join(parts, ' '))
            : CellText.of(cell);
    return switch (field) {
      case IMDB_ID, TMDB_ID, AGE -> {
        Object number = number(field, text);
        if (number == null
            && !CellText.isMissing(text)
            && file.columns().table().fields().contains(field)) {
          unread.accept(field);
        }
        yield number;
      }
      case YEAR -> year(text, row);
      case RUNTIME -> minutes(text);
      case GENRES -> genres(lookedUp(field, cell, row), row);
      case LANGUAGES, ACTORS, DIRECTORS ->
          Lists.of(
              lookedUp(field, cell, row),
              cleaning.source().notation().commaLists().contains(field));
      default -> text.isEmpty() && field != Field.TITLE ? null : text;
    };
  }

  private @Nullable Object number(Field field, String text) {
    String plain =
        field == Field.AGE
            ? AGE_BAND.matcher(text).replaceFirst("$1")
            : text.replaceFirst("^tt", "");
    BigDecimal exact = Numbers.exact(plain, cleaning.source().notation().decimalComma());
    long number = exact == null ? -1 : Numbers.digits(exact.stripTrailingZeros().toPlainString());
    if (number < 0 || (field == Field.AGE && number > Integer.MAX_VALUE)) {
      return null;
    }
    return switch (field) {
      case IMDB_ID -> StringUtils.leftPad(Long.toString(number), IMDB_DIGITS, '0');
      case AGE -> Integer.valueOf((int) number);
      default -> Long.valueOf(number);
    };
  }

  /** Returns the year from its own column, or else the title, the filming or the release date. */
  private @Nullable Integer year(String cell, RawRow row) {
    return lastYear(YEAR, cell)
        .or(() -> lastYear(YEAR_IN_TITLE, row.cell(file, Field.TITLE)))
        .or(() -> lastYear(YEAR, row.cell(file, Field.SHOT)))
        .or(() -> lastYear(YEAR, row.cell(file, Field.ISSUED)))
        .orElse(null);
  }

  private static Optional<Integer> lastYear(Pattern form, String text) {
    return form.matcher(text)
        .results()
        .map(year -> Integer.valueOf(year.group(1)))
        .reduce((a, b) -> b);
  }

  private static @Nullable Integer minutes(String cell) {
    Matcher length = RUNTIME.matcher(cell);
    if (!length.matches() || (length.group(1) == null && length.group(2) == null)) {
      return null;
    }
    return 60 * Integer.parseInt(Objects.requireNonNullElse(length.group(1), "0"))
        + Integer.parseInt(Objects.requireNonNullElse(length.group(2), "0"));
  }

  private Object lookedUp(Field field, Object own, RawRow row) {
    Map<String, List<String>> lists = cleaning.lookedUp().get(field);
    return lists == null ? own : lists.getOrDefault(row.cell(file, Field.MOVIE_ID), List.of());
  }

  private @Nullable String genres(Object cell, RawRow row) {
    Columns columns = file.columns();
    if (!(cell instanceof String text)) {
      return Lists.of(cell, false);
    }
    if (text.isEmpty()) {
      return Lists.of(
          IntStream.range(0, columns.width())
              .filter(i -> columns.fields().get(i) == Field.GENRE_FLAG)
              .filter(
                  i -> Numbers.decimal(row.cell(i)) == 1 || row.cell(i).equalsIgnoreCase("true"))
              .mapToObj(columns.names()::get)
              .toList(),
          false);
    }
    // RecBole's type for a list of words.
    return columns.nameOf(Field.GENRES).endsWith(":token_seq")
            && !StringUtils.containsAny(text, ",|")
        ? Lists.of(text.replace(' ', '|'), false)
        : Lists.ofGenres(text, cleaning.source().notation().wholeGenres());
  }
}
