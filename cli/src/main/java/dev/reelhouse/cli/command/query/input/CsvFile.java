package dev.reelhouse.cli.command.query.input;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.reelhouse.etl.DecodedText;
import dev.reelhouse.modeling.scoring.History;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file whose header names the columns. They may be in any order and any case, and other
 * columns are ignored.
 *
 * @param acceptsHeader accepts a header even though it lacks the required columns
 */
public record CsvFile(Path file, List<String> required, Predicate<List<String>> acceptsHeader) {
  /** The most characters in a field: enough for an export that includes a review's text. */
  private static final int LONGEST_FIELD = 1 << 20;

  /** The number given to an id that was never loaded. No model knows it. */
  public static final long UNKNOWN = Long.MIN_VALUE;

  /** Creates a file whose header must have all the required columns. */
  public CsvFile(Path file, List<String> required) {
    this(file, required, header -> false);
  }

  /** One row. Reading a field of the wrong type refuses the file, with the line number. */
  public final class Line {
    private final List<String> header;
    private final String[] fields;
    private final long number;

    private Line(List<String> header, String[] fields, long number) {
      this.header = header;
      this.fields = fields;
      this.number = number;
    }

    boolean has(String column) {
      return !text(column).isEmpty();
    }

    List<String> header() {
      return header;
    }

    long number() {
      return number;
    }

    /** Returns the row's numeric id, or {@link #UNKNOWN} for a text id that was never loaded. */
    public long id(KeyTable table, OwnIds ids) {
      String column = table.idColumn();
      return ids.areText(table) && has(column)
          ? ids.number(table, text(column)).orElse(UNKNOWN)
          : whole(column);
    }

    long whole(String column) {
      try {
        return Long.parseLong(text(column));
      } catch (NumberFormatException e) {
        throw refuse(column, "a whole number");
      }
    }

    /** Returns the time in seconds since 1970, or {@link History#UNTIMED} for an empty field. */
    long time(String column) {
      return has(column)
          ? GivenTime.seconds(text(column)).orElseThrow(() -> refuse(column, GivenTime.FORMS))
          : History.UNTIMED;
    }

    double within(String column, double min, double max) {
      double value =
          text(column).matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)")
              ? Double.parseDouble(text(column))
              : Double.NaN;
      if (!((float) value >= min && (float) value <= max)) {
        throw refuse(column, "a number from " + (float) min + " to " + (float) max);
      }
      return value;
    }

    public String text(String column) {
      int index = header.indexOf(column.toLowerCase(Locale.ROOT));
      return index < 0 || index >= fields.length ? "" : fields[index].strip();
    }

    private RefusedException refuse(String column, String wanted) {
      String found =
          has(column) ? column + " \"" + text(column) + "\", not " + wanted : "no " + column;
      return refusal("line " + number + " has " + found + ". Correct or remove that line");
    }
  }

  public void forEach(Consumer<Line> lines) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.setLineSeparatorDetectionEnabled(true);
    settings.setCommentProcessingEnabled(false);
    settings.setMaxCharsPerColumn(LONGEST_FIELD);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setReadInputOnSeparateThread(false);
    CsvParser parser = new CsvParser(settings);
    try {
      parser.beginParsing(
          new StringReader(DecodedText.of(file.toString(), Files.readAllBytes(file))));
      List<String> header = header(parser.parseNext());
      for (String[] row = parser.parseNext(); row != null; row = parser.parseNext()) {
        lines.accept(new Line(header, row, parser.getContext().currentLine()));
      }
    } catch (TextParsingException e) {
      throw refusal("line " + (e.getLineIndex() + 1) + " is no CSV. " + advice());
    } catch (IOException e) {
      throw refusal("it is missing, or is no file that can be read. " + advice());
    }
  }

  private List<String> header(String @Nullable [] names) {
    List<String> header =
        names == null
            ? List.of()
            : Arrays.stream(names).map(name -> name.strip().toLowerCase(Locale.ROOT)).toList();
    for (String column : acceptsHeader.test(header) ? List.<String>of() : required) {
      if (!header.contains(column.toLowerCase(Locale.ROOT))) {
        throw refusal("line 1 names no column " + column + ". " + advice());
      }
    }
    return header;
  }

  private String advice() {
    return "Give a CSV file headed " + String.join(",", required);
  }

  private RefusedException refusal(String reason) {
    return new RefusedException("Cannot read " + file + ": " + reason + ".");
  }
}
