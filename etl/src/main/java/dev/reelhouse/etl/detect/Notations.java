package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.plan.Attribute;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.FilePlan;
import dev.reelhouse.etl.plan.Notation;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.Undecided;
import dev.reelhouse.etl.read.Readers;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.Lists;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.TimeFormat;
import dev.reelhouse.etl.value.TimeFormat.Named;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Detects from a sample of a source's rows how it writes numbers, times and lists.
 *
 * @param given the user's options
 * @param all the user's options on top of those saved by the source's last load
 */
record Notations(
    String source,
    List<FilePlan> files,
    List<Readers.Sampled> sample,
    ReadOptions given,
    ReadOptions all) {
  /**
   * Matches numbers such as 1.200 or 1,200, the only form in which the mark could be either a
   * decimal mark or a thousands separator.
   */
  private static final Pattern EITHER_MARK = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern YEAR_LAST = Pattern.compile("\\d\\d?[-/.]\\d\\d?[-/.]\\d{4}.*");

  private static final Pattern FRACTION =
      Pattern.compile("-?(?:\\d*|\\d{1,3}(?:[., ]\\d{3})+)([.,])\\d+");

  /**
   * Returns whether the decimal mark is a comma; empty if no number shows it. Refuses a
   * semicolon-separated file in which that leaves a weight ambiguous.
   */
  Optional<Boolean> decimalComma() {
    Optional<Boolean> shown =
        commaIn(Stream.concat(cells(Field.RATING), cells(Field.WEIGHT)))
            .or(this::commaInAttributes);
    Optional<Boolean> comma = given.decimalComma().or(() -> shown).or(all::decimalComma);
    Optional<String> open = cells(Field.WEIGHT).filter(EITHER_MARK.asMatchPredicate()).findFirst();
    if (comma.isPresent() || open.isEmpty()) {
      return comma;
    }
    comma =
        commaIn(
            sample.stream()
                .flatMap(one -> one.row().cells().stream())
                .filter(String.class::isInstance)
                .map(CellText::of));
    // Spreadsheets separate fields with semicolons in locales that use a decimal comma.
    if (comma.isEmpty() && files.get(0).layout().separator().mark().equals(";")) {
      throw new Undecided(
              source,
              "the weight "
                  + open.get()
                  + " may have a decimal mark or a thousands separator, and no other number shows"
                  + " which",
              "Write it without a thousands separator")
          .suggest(ReadOptions.of(ReadOptions.DECIMAL_MARK, "comma"), "if one and a half is 1,5")
          .suggest(ReadOptions.of(ReadOptions.DECIMAL_MARK, "point"), "if it is 1.5");
    }
    return comma;
  }

  Notation notation(boolean decimalComma) {
    List<String> times = cells(Field.TIMESTAMP).toList();
    TimeFormat format =
        given.timeFormat().or(this::orderInAttributes).orElseGet(() -> timeFormat(times));
    List<String> description =
        new ArrayList<>(decimalComma ? List.of("decimal commas") : List.of());
    if (files.get(0).columns().table().fields().contains(Field.TIMESTAMP)
        && !files.get(0).columns().has(Field.TIME_YEAR)) {
      description.add(describe(format, times));
    }
    return new Notation(
        format,
        decimalComma,
        Stream.of(Field.LANGUAGES, Field.ACTORS, Field.DIRECTORS)
            .filter(this::hasCommaLists)
            .collect(Collectors.toSet()),
        cells(Field.GENRES).flatMap(Lists::wholeGenres).collect(Collectors.toSet()),
        description);
  }

  /** Returns a field's sampled cells, without missing values. */
  Stream<String> cells(Field field) {
    return files.stream().noneMatch(file -> file.columns().has(field))
        ? Stream.empty()
        : sample.stream()
            .map(one -> one.row().cell(files.get(one.file()), field))
            .filter(cell -> !CellText.isMissing(cell));
  }

  /** Only where semicolons separate the fields is an attribute such as 1,5 likely a number. */
  private Optional<Boolean> commaInAttributes() {
    return files.get(0).layout().separator().mark().equals(";")
        ? commaIn(attributeCells())
        : Optional.empty();
  }

  /** Returns the order of day and month, if only one reads all such dates among the attributes. */
  private Optional<TimeFormat> orderInAttributes() {
    List<String> dates =
        attributeCells().filter(YEAR_LAST.asMatchPredicate()).filter(TimeFormat::isDate).toList();
    List<TimeFormat> orders =
        Stream.<TimeFormat>of(Named.DAY_FIRST, Named.MONTH_FIRST)
            .filter(order -> dates.stream().allMatch(date -> order.seconds(date) != null))
            .toList();
    return orders.size() == 1 ? Optional.of(orders.get(0)) : Optional.empty();
  }

  private Stream<String> attributeCells() {
    return Attribute.of(files.get(0).columns()).stream()
        .flatMap(attribute -> sample.stream().map(one -> one.row().cell(attribute.position())));
  }

  private static Optional<Boolean> commaIn(Stream<String> cells) {
    Set<String> marks =
        cells
            .filter(
                cell -> StringUtils.containsAny(cell, ".,") && !EITHER_MARK.matcher(cell).matches())
            .map(FRACTION::matcher)
            .filter(Matcher::matches)
            .filter(number -> StringUtils.countMatches(number.group(), number.group(1)) == 1)
            .map(number -> number.group(1))
            .collect(Collectors.toSet());
    return marks.isEmpty() ? Optional.empty() : Optional.of(marks.contains(","));
  }

  private TimeFormat timeFormat(List<String> times) {
    Optional<TimeFormat> kept = all.timeFormat();
    if (kept.filter(
            format -> times.isEmpty() || (format != Named.DAY_FIRST && format != Named.MONTH_FIRST))
        .isPresent()) {
      return kept.get();
    }
    DateOrder order = new DateOrder(source);
    sample.forEach(
        one ->
            order.consider(
                one.row().line(), one.row().cell(files.get(one.file()), Field.TIMESTAMP)));
    Optional<TimeFormat> ordered = order.format(kept);
    if (most(
        times,
        time ->
            time.matches("(19[7-9]|20\\d)\\d{5}(\\d{6})?")
                && Named.COMPACT.seconds(time) != null)) {
      return Named.COMPACT;
    }
    return ordered.orElse(
        most(times, time -> !Numbers.isNumber(time))
            ? Named.TEXT
            : most(times, Named::isSpreadsheetDay) ? Named.SPREADSHEET : Named.EPOCH);
  }

  /**
   * Returns whether commas separate the items of this field, as in "Tom Hanks, Tim Allen" but not
   * in "Hanks, Tom". The majority of the cells decides for the whole source.
   */
  private boolean hasCommaLists(Field field) {
    List<String> cells = cells(field).toList();
    List<List<String>> lists =
        cells.stream().map(Lists::commaParts).filter(parts -> parts.size() > 1).toList();
    return cells.stream().filter(cell -> cell.contains("|")).count() < lists.size()
        && (field == Field.LANGUAGES
            || most(
                lists,
                parts ->
                    parts.stream().filter(part -> part.contains(" ")).count() * 2 > parts.size()));
  }

  private static String describe(TimeFormat format, List<String> times) {
    if (times.isEmpty()) {
      return "no times";
    }
    if (format != Named.EPOCH) {
      return "times as "
          + format
          + (format == Named.SECONDS || format == Named.MILLISECONDS ? "" : " dates");
    }
    double size =
        times.stream().mapToDouble(Numbers::decimal).filter(Double::isFinite).findFirst().orElse(0);
    int thousands = (int) Math.max(0, Math.min(3, (Math.log10(size + 1) - 8) / 3));
    return "times as " + List.of("", "milli", "micro", "nano").get(thousands) + "seconds";
  }

  private static <T> boolean most(List<T> all, Predicate<T> test) {
    return all.stream().filter(test).count() * 2 > all.size();
  }
}
