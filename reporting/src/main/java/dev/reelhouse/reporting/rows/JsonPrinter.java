package dev.reelhouse.reporting.rows;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints one JSON array, with an object for each row on a line of its own. */
public final class JsonPrinter implements RowPrinter {
  private final JsonGenerator json;
  private final List<String> columns;

  public JsonPrinter(PrintWriter out, List<String> columns) {
    this.columns = columns;
    try {
      json = new JsonFactory().createGenerator(out).setPrettyPrinter(new RowPerLine());
      json.writeStartArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void row(@Nullable Object... values) {
    try {
      json.writeStartObject();
      for (int i = 0; i < values.length; i++) {
        json.writeFieldName(columns.get(i));
        write(values[i]);
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try {
      json.writeEndArray();
      json.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes one value. JSON has no NaN or infinity, so those are written as strings. */
  private void write(@Nullable Object value) throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      json.writeNumber(RowPrinter.text(number));
    } else {
      json.writeString(RowPrinter.text(value));
    }
  }

  /**
   * Prints a row on each line. Jackson's layouts lack the line breaks or the space after a comma.
   */
  private static final class RowPerLine extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1;

    @Override
    public void writeStartObject(JsonGenerator json) throws IOException {
      json.writeRaw("\n  {");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(", ");
    }

    @Override
    public void writeEndArray(JsonGenerator json, int rows) throws IOException {
      json.writeRaw("\n]\n");
    }
  }
}
