package dev.reelhouse.etl.value;

import java.io.Serializable;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/**
 * Finds the type of an attribute from its cells, and spells each cell so that Spark can cast it. A
 * cell is null, a text or a list of texts.
 */
public record AttributeText(TimeFormat times, boolean decimalComma) implements Serializable {
  private static final Pattern BOOLEAN = Pattern.compile("(?i)true|false|yes|no");

  /** A leading zero or a plus marks a code or a telephone number, which stays text. */
  private static final Pattern WHOLE = Pattern.compile("-?(0|[1-9]\\d{0,18})");

  /** An exponent needs a fraction or a sign, so that the code 12E3 stays text. */
  private static final Pattern FRACTION =
      Pattern.compile("-?(0|[1-9]\\d*)?[.,]\\d+([eE][+-]?\\d\\d?)?|-?[1-9][eE][+-]\\d\\d?");

  private static final Pattern PART_OF_A_SECOND = Pattern.compile(":\\d\\d:\\d\\d[.,](\\d+)");
  private static final int LONGEST_VALUE = 60;
  private static final int SECONDS_IN_A_DAY = 86_400;

  /** Returns the narrowest type that holds a cell and the values of the type found so far. */
  public DataType widen(DataType found, @Nullable Object cell) {
    if (cell instanceof List<?> items) {
      DataType element = AttributeTypes.element(found);
      for (Object item : items) {
        element = widen(element, item);
      }
      return DataTypes.createArrayType(element);
    }
    return cell == null || found.equals(DataTypes.StringType)
        ? found
        : AttributeTypes.wider(found, typeOf((String) cell));
  }

  /** Returns a text, or an array of texts, that Spark casts to the cell's value in this type. */
  public @Nullable Object spell(@Nullable Object cell, DataType type) {
    if (cell != null && type instanceof ArrayType array) {
      return (cell instanceof List<?> items ? items : List.of(cell))
          .stream().map(item -> spell(item, array.elementType())).toArray();
    }
    String text = CellText.of(cell);
    if (type.equals(DataTypes.StringType)) {
      return text.isEmpty() ? null : text;
    }
    if (CellText.isMissing(text)) {
      return null;
    }
    if (type instanceof NumericType) {
      return text.replace(',', '.');
    }
    return type.equals(DataTypes.BooleanType) ? text : isoTime(text);
  }

  private DataType typeOf(String text) {
    if (CellText.isMissing(text)) {
      return DataTypes.NullType;
    }
    if (text.length() > LONGEST_VALUE) {
      return DataTypes.StringType;
    }
    if (BOOLEAN.matcher(text).matches()) {
      return DataTypes.BooleanType;
    }
    if (WHOLE.matcher(text).matches() && new BigInteger(text).bitLength() < Long.SIZE) {
      return DataTypes.LongType;
    }
    if (FRACTION.matcher(text).matches() && !text.contains(decimalComma ? "." : ",")) {
      return DataTypes.DoubleType;
    }
    return typeOfTime(text);
  }

  private DataType typeOfTime(String text) {
    Long seconds = seconds(text);
    if (seconds == null) {
      return DataTypes.StringType;
    }
    return seconds % SECONDS_IN_A_DAY == 0 && !text.contains(":")
        ? DataTypes.DateType
        : DataTypes.TimestampType;
  }

  private @Nullable Long seconds(String text) {
    Long seconds = Numbers.isNumber(text) ? null : times.seconds(text);
    return seconds != null || Numbers.isNumber(text) ? seconds : DateText.unambiguous(text);
  }

  /** A time from a typed format that lies outside the years 0 to 9999 is in ISO 8601 already. */
  private String isoTime(String text) {
    Long seconds = seconds(text);
    if (seconds == null) {
      return text;
    }
    Matcher part = PART_OF_A_SECOND.matcher(text);
    return Instant.ofEpochSecond(seconds)
        .toString()
        .replace("Z", part.find() ? "." + part.group(1) + "Z" : "Z");
  }
}
