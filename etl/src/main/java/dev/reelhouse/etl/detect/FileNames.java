package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.plan.KeptPlan;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.value.CellText;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Infers what a file or folder holds from its name. */
final class FileNames {
  private static final Map<String, Table> OF_100K =
      Map.of("u.data", Table.RATINGS, "u.item", Table.MOVIES, "u.user", Table.USERS);

  /** Matches RecBole's atomic files, whose extension names their table. */
  private static final Pattern ATOMIC = Pattern.compile(".*\\.(inter|item|user)");

  private static final Pattern PACKING =
      Pattern.compile("(\\.(gz|gzip|bz2|zst|zstd|xz|deflate|snappy|lz4|zip|tar|tgz|xlsx))+$");
  private static final Pattern ARCHIVE = Pattern.compile("(?i).*\\.(zip|tgz|xlsx|tar(\\.\\w+)?)");
  private static final Pattern TEXT_OR_PARQUET =
      Pattern.compile(
          "(?i).*(?<!\\.(json|jsonl|ndjson|avro|orc|zst|xz))(?<!\\.(json|jsonl)\\.(gz|bz2))");
  private static final Pattern EVENTS =
      Pattern.compile(
          "(event|click|play|purchase|view|listen|interaction|transaction|order|checkin)s?|clickstream");
  private static final Pattern FORMAT =
      Pattern.compile(
          "(\\.(parquet|parq|pq|snappy|zstd|orc|zlib|avro|json|jsonl|ndjson|csv|tsv|tab|psv|txt|dat|data|inter|item|user))+$");
  private static final Pattern PART = Pattern.compile("part[-_.]?(\\w-)?\\d.*|\\d{6}_\\d+.*");
  private static final Set<String> NO_TABLE =
      Set.of(
          "readme",
          "license",
          "licence",
          "checksums",
          "genome",
          "train",
          "training",
          "test",
          "fold");

  private FileNames() {}

  /** Returns the table that the whole name denotes, as in ratings.csv, Rating.txt.gz or u.data. */
  static Optional<Table> exactly(String path) {
    String stem = FORMAT.matcher(unpacked(path)).replaceFirst("");
    return Optional.ofNullable(OF_100K.get(unpacked(path).replaceFirst("\\.(txt|csv)$", "")))
        .or(
            () ->
                Arrays.stream(Table.values())
                    .filter(
                        table ->
                            table != Table.EVENTS
                                && names(stem, table)
                                && !ATOMIC.matcher(unpacked(path)).matches())
                    .findFirst());
  }

  /** Returns the table that one word of the name denotes, as in ml_ratings-2024.csv. */
  static Optional<Table> loosely(String path) {
    Matcher atomic = ATOMIC.matcher(unpacked(path));
    List<String> words =
        atomic.matches() ? List.of(atomic.group(1).replace("item", "movie")) : words(path);
    return Stream.of(
            Table.RATINGS, Table.TAGS, Table.LINKS, Table.EVENTS, Table.MOVIES, Table.USERS)
        .filter(table -> words.stream().anyMatch(word -> names(word, table)))
        .findFirst()
        .or(() -> isSheet(path) ? loosely(parent(path)) : Optional.empty());
  }

  /** Returns false for archives, documents, scripts, genome scores and train or test folds. */
  static boolean mayBeTable(String path) {
    String name = unpacked(path);
    if (isArchive(path)) {
      return false;
    }
    return isPart(path)
        || isSheet(path)
        || exactly(path).isPresent()
        || ((FORMAT.matcher(name).find() || !name.contains("."))
            && Collections.disjoint(words(path), NO_TABLE));
  }

  /** Returns whether the name is that of a zip, a tar or a workbook. */
  static boolean isArchive(String path) {
    return ARCHIVE.matcher(path).matches();
  }

  static boolean isWorkbook(String path) {
    return path.toLowerCase(Locale.ROOT).endsWith(".xlsx");
  }

  static boolean isSheet(String path) {
    return isWorkbook(parent(path));
  }

  /**
   * Returns whether the name suggests delimited text or Parquet. These are preferred, because a
   * file in another format beside them is usually a copy.
   */
  static boolean isTextOrParquet(String path) {
    return TEXT_OR_PARQUET.matcher(path).matches();
  }

  /** Returns whether the name is that of a Spark, Hive or MapReduce part file. */
  static boolean isPart(String path) {
    return PART.matcher(unpacked(path)).matches() && !path.endsWith(".crc");
  }

  /** Returns the enclosing folder; empty for a file at the top of the input. */
  static String parent(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }

  private static boolean names(String word, Table table) {
    return table == Table.EVENTS
        ? EVENTS.matcher(word).matches()
        : word.equals(table.toString()) || word.equals(table.singular());
  }

  /** Returns the words of a name without its extensions, digits, weekdays and months. */
  static List<String> stemWords(String path) {
    return words(KeptPlan.sourceOf(FORMAT.matcher(unpacked(path)).replaceFirst("")));
  }

  static List<String> words(String path) {
    return CellText.words(last(path).replaceAll("\\d", " "));
  }

  private static String unpacked(String path) {
    return PACKING.matcher(last(path).toLowerCase(Locale.ROOT)).replaceFirst("");
  }

  private static String last(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
