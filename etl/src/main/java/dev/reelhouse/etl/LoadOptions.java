package dev.reelhouse.etl;

import dev.reelhouse.etl.column.Header;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.format.text.Encodings;
import dev.reelhouse.etl.format.text.Separator;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.etl.screen.BadRowLimit;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.etl.value.TimeFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What to load, and the guesses to override. A null leaves the matter to detection. The values are
 * written as on the command line, and a bad one is refused here, before any work.
 *
 * @param input a file, folder or zip: a local path or a Hadoop URI
 * @param append whether to merge the rows into the tables rather than replace them
 * @param table the one table to load
 * @param columns lists of column names in file order, each for the table whose columns it names
 * @param ratingScale such as "0-10"
 * @param maxRejected the bad rows allowed in a file: a share such as "5%", or a count
 */
public record LoadOptions(
    String input,
    boolean append,
    @Nullable String table,
    @Nullable String encoding,
    @Nullable String separator,
    List<String> columns,
    @Nullable String dateFormat,
    @Nullable String ratingScale,
    String maxRejected) {
  public static final String DEFAULT_MAX_REJECTED = "1%";

  public LoadOptions {
    if (input.isBlank()) {
      throw Refusals.option("--input", input, "a file, a folder or a zip");
    }
    columns = List.copyOf(columns);
    columns.forEach(Header::parse);
    Optional.ofNullable(table).ifPresent(Table::parse);
    Optional.ofNullable(encoding).ifPresent(Encodings::parse);
    Optional.ofNullable(separator).ifPresent(Separator::parse);
    Optional.ofNullable(dateFormat).ifPresent(TimeFormat::parse);
    Optional.ofNullable(ratingScale).ifPresent(RatingRange::parse);
    BadRowLimit.parse(maxRejected);
  }

  /** Replaces the tables, and detects everything. */
  public static LoadOptions of(String input) {
    return new LoadOptions(
        input, false, null, null, null, List.of(), null, null, DEFAULT_MAX_REJECTED);
  }

  Overrides overrides() {
    return new Overrides(
        Optional.ofNullable(table).map(Table::parse),
        Optional.ofNullable(encoding).map(Encodings::parse),
        Optional.ofNullable(separator),
        columns.stream().map(Header::parse).toList(),
        Optional.ofNullable(dateFormat).map(TimeFormat::parse));
  }

  Optional<RatingRange> scale() {
    return Optional.ofNullable(ratingScale).map(RatingRange::parse);
  }

  BadRowLimit badRowLimit() {
    return BadRowLimit.parse(maxRejected);
  }
}
