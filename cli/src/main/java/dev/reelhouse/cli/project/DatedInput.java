package dev.reelhouse.cli.project;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.OptionSpec;

/** Fills in the placeholder {@code {date}}, with which an input names one day's partition. */
public final class DatedInput {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{date(?::([^{}]+))?}");
  private static final List<String> SOURCES = List.of("--input", "--from-table", "--query");

  private DatedInput() {}

  /** Returns {@code --date}, which takes effect before the command sees its options. */
  public static OptionSpec option() {
    return OptionSpec.builder("--date")
        .paramLabel("DAY")
        .type(String.class)
        .order(80)
        .description(
            "The day to load: a date such as 2026-01-31, or yesterday. It replaces {date}, or a"
                + " pattern such as {date:yyyy/MM/dd}, in --input, --from-table and --query. It"
                + " implies --append, unless you give --append=false.")
        .build();
  }

  public static boolean isIn(List<Argument> options) {
    return dated(options).isPresent();
  }

  /** Parses the value of an option that names a day. Yesterday is by this machine's time zone. */
  public static LocalDate day(String option, String value) {
    try {
      return value.equals("yesterday")
          ? LocalDate.now(ZoneId.systemDefault()).minusDays(1)
          : LocalDate.parse(value);
    } catch (DateTimeException e) {
      throw new RefusedException(
          Wording.wrongOption(option, value, "a date such as 2026-01-31, or yesterday"), e);
    }
  }

  /** Returns a command's arguments with the day of its {@code --date} filled in. */
  static List<String> fill(List<String> arguments, List<Argument> options) {
    Optional<String> date =
        options.stream().filter(given -> given.is("--date")).map(Argument::value).findFirst();
    Optional<Argument> source = dated(options);
    if (source.isEmpty()) {
      if (date.isPresent()) {
        throw new RefusedException(
            "Cannot use --date: the input has no {date}. Add it, as in --input 'logs/dt={date}'.");
      }
      return arguments;
    }
    if (arguments.get(0).equals("schedule")) {
      // Its jobs get their day later. Any day serves to check the options now.
      return replace(arguments, LocalDate.EPOCH);
    }
    if (date.isEmpty()) {
      throw new RefusedException(
          "Cannot tell which day to load: %s has {date}. Give --date 2026-01-31 or --date yesterday."
              .formatted(source.get().name()));
    }
    List<String> filled = replace(arguments, day("--date", date.get()));
    if (options.stream().noneMatch(given -> given.is("--append"))) {
      filled.add(1, "--append");
    }
    return filled;
  }

  private static Optional<Argument> dated(List<Argument> options) {
    return options.stream()
        .filter(
            given -> SOURCES.contains(given.name()) && PLACEHOLDER.matcher(given.value()).find())
        .findFirst();
  }

  private static List<String> replace(List<String> arguments, LocalDate day) {
    List<String> filled = new ArrayList<>();
    String previous = "";
    for (String word : arguments) {
      boolean isValue = SOURCES.contains(previous) || previous.equals("--date");
      String option = isValue ? previous : word.split("=", 2)[0];
      if (SOURCES.contains(option)) {
        filled.add(
            PLACEHOLDER.matcher(word).replaceAll(found -> format(option, found.group(1), day)));
      } else {
        // The table runs records the day itself.
        filled.add(option.equals("--date") ? word.replace("yesterday", day.toString()) : word);
      }
      previous = word;
    }
    return filled;
  }

  private static String format(String option, String given, LocalDate day) {
    String pattern = Objects.requireNonNullElse(given, "yyyy-MM-dd");
    try {
      // Y is the year of the week and D the day of the year, which would load the wrong day.
      if (!pattern.replaceAll("'.*?'", "").matches(".*[YD].*")) {
        return Matcher.quoteReplacement(
            day.format(DateTimeFormatter.ofPattern(pattern, Locale.US)));
      }
    } catch (IllegalArgumentException | DateTimeException e) {
      // It is refused below.
    }
    throw new RefusedException(
        "Cannot use {date:%s} in %s. Give a pattern of yyyy, MM and dd, such as {date:yyyy/MM/dd}."
            .formatted(pattern, option));
  }
}
