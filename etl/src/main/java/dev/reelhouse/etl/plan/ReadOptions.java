package dev.reelhouse.etl.plan;

import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.etl.value.Separator;
import dev.reelhouse.etl.value.TimeFormat;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Options that control how an input is read, in their command-line form. They come from the user, a
 * saved plan, or a suggestion that is being tried. Of two conflicting values, the later wins.
 *
 * @param values each option's values, keyed by its name without the leading dashes
 */
public record ReadOptions(Map<String, List<String>> values) implements Serializable {
  public static final ReadOptions NONE = new ReadOptions(Map.of());
  public static final String TABLE = "table";
  public static final String ENCODING = "encoding";
  public static final String SEPARATOR = "separator";
  public static final String COLUMNS = "columns";
  public static final String MAP = "map";
  public static final String DATE_FORMAT = "date-format";
  public static final String DECIMAL_MARK = "decimal-mark";
  public static final String RATING_SCALE = "rating-scale";
  public static final String NO_RATING = "no-rating";
  public static final String TEXT_IDS = "text-ids";
  public static final String MAX_REJECTED = "max-rejected";

  public static final String DEFAULT_MAX_REJECTED = "1%";
  private static final List<String> WHOSE_IDS = List.of("none", "users", "movies", "both");

  /** One {@code --map}. The column "-" leaves the field out. */
  public record Mapping(Field field, String column) {
    public boolean leavesOut() {
      return column.equals("-");
    }
  }

  public static ReadOptions of(String name, Object value) {
    return NONE.with(name, value);
  }

  public ReadOptions with(String name, Object value) {
    return plus(new ReadOptions(Map.of(name, List.of(value.toString()))));
  }

  public ReadOptions with(String name, Optional<String> value) {
    return value.map(given -> with(name, given)).orElse(this);
  }

  public ReadOptions withMap(Field field, String column) {
    return with(MAP, field.column() + "=" + column);
  }

  public ReadOptions withTextIds(Set<KeyTable> ids) {
    return without(TEXT_IDS)
        .with(
            TEXT_IDS,
            WHOSE_IDS.get(
                (ids.contains(KeyTable.USERS) ? 1 : 0) + (ids.contains(KeyTable.MOVIES) ? 2 : 0)));
  }

  public ReadOptions plus(ReadOptions later) {
    Map<String, List<String>> all = new LinkedHashMap<>(values);
    later.values.forEach(
        (name, added) ->
            all.put(
                name,
                Stream.concat(
                        all(name).stream().filter(old -> !added.contains(old)), added.stream())
                    .toList()));
    return new ReadOptions(all);
  }

  public ReadOptions without(String... names) {
    Map<String, List<String>> rest = new LinkedHashMap<>(values);
    rest.keySet().removeAll(List.of(names));
    return new ReadOptions(rest);
  }

  public List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  public Optional<String> get(String name) {
    return all(name).stream().reduce((earlier, later) -> later);
  }

  /** Refuses a value that its option does not take. */
  public void validate() {
    table();
    charset();
    separator();
    mappings();
    timeFormat();
    decimalComma();
    scale();
    textIds();
    badRowLimit();
  }

  public Optional<Table> table() {
    return get(TABLE).map(Table::parse);
  }

  public Optional<Charset> charset() {
    try {
      return get(ENCODING).map(Charset::forName);
    } catch (IllegalArgumentException e) {
      throw refuse(ENCODING, "a name such as UTF-8, UTF-16LE, windows-1252 or GBK");
    }
  }

  public Optional<Separator> separator() {
    return get(SEPARATOR).map(Separator::parse);
  }

  public List<Mapping> mappings() {
    return all(MAP).stream()
        .map(
            pair -> {
              String[] parts = pair.split("=", 2);
              return Field.named(parts[0].strip())
                  .filter(field -> parts.length == 2 && !parts[1].isBlank())
                  .map(field -> new Mapping(field, parts[1].strip()))
                  .orElseThrow(
                      () ->
                          Refusals.option(
                              "--map",
                              pair,
                              "a column of a base table and one of the input, such as timestamp=event_ts"));
            })
        .toList();
  }

  public boolean maps(Field field) {
    return mappings().stream().anyMatch(mapping -> mapping.field() == field);
  }

  public Optional<TimeFormat> timeFormat() {
    return get(DATE_FORMAT).map(TimeFormat::parse);
  }

  public Optional<Boolean> decimalComma() {
    return choice(DECIMAL_MARK, List.of("point", "comma")).map(index -> index == 1);
  }

  public Optional<RatingRange> scale() {
    return get(RATING_SCALE).map(RatingRange::parse);
  }

  public Optional<Set<KeyTable>> textIds() {
    return choice(TEXT_IDS, WHOSE_IDS)
        .map(
            List.of(
                    Set.<KeyTable>of(),
                    Set.of(KeyTable.USERS),
                    Set.of(KeyTable.MOVIES),
                    Set.of(KeyTable.values()))
                ::get);
  }

  public BadRowLimit badRowLimit() {
    return BadRowLimit.parse(get(MAX_REJECTED).orElse(DEFAULT_MAX_REJECTED));
  }

  /** Returns the options, quoted so that they can be pasted into a shell. */
  @Override
  public String toString() {
    List<String> words = new ArrayList<>();
    values.forEach(
        (name, given) ->
            given.forEach(
                value -> {
                  String safe =
                      value.matches("[\\w,.:=%/+-]+")
                          ? value
                          : "'" + value.replace("'", "'\\''") + "'";
                  words.add("--" + name + (value.matches("-?\\d.*") ? "=" : " ") + safe);
                }));
    return String.join(" ", words);
  }

  private Optional<Integer> choice(String name, List<String> choices) {
    Optional<Integer> index =
        get(name).map(value -> choices.indexOf(value.toLowerCase(Locale.ROOT)));
    if (index.orElse(0) < 0) {
      throw refuse(name, "one of " + String.join(", ", choices));
    }
    return index;
  }

  private RefusedException refuse(String name, String expected) {
    return Refusals.option("--" + name, get(name).orElse(""), expected);
  }
}
