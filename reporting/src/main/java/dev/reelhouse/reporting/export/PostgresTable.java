package dev.reelhouse.reporting.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.reelhouse.reporting.rows.ParquetCells;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * The PostgreSQL form of one table. Names are in lower case, so that queries need no quotes.
 *
 * @param columns each column's type, spelled as {@code format_type} spells it
 */
record PostgresTable(Map<String, String> columns, List<String> key) {
  private static final int LONGEST_NAME = 63;

  static PostgresTable of(ExportedTable table) {
    Map<String, String> columns = new LinkedHashMap<>();
    table.columns().forEach(column -> columns.put(name(column.getName()), type(column)));
    return new PostgresTable(columns, table.key().stream().map(PostgresTable::name).toList());
  }

  /** Returns a name in lower case. Refuses one that PostgreSQL would truncate. */
  static String name(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.getBytes(UTF_8).length > LONGEST_NAME) {
      throw new RefusedException(
          "Cannot export "
              + Wording.quote(name)
              + ": a name in PostgreSQL may have 63 bytes. Shorten it, or leave its table out of"
              + " --tables.");
    }
    return lower;
  }

  static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  static String list(Iterable<String> names) {
    List<String> quoted = new ArrayList<>();
    names.forEach(name -> quoted.add(quote(name)));
    return "(" + String.join(", ", quoted) + ")";
  }

  /** Returns the actions of ALTER TABLE that give an empty table these columns. */
  List<String> changesFrom(PostgresTable old) {
    List<String> changes = new ArrayList<>();
    for (String column : old.columns.keySet()) {
      if (!columns.containsKey(column)) {
        changes.add("DROP COLUMN " + quote(column));
      } else if (old.key.contains(column) && !key.contains(column)) {
        changes.add("ALTER COLUMN " + quote(column) + " DROP NOT NULL");
      }
    }
    columns.forEach(
        (column, type) -> {
          if (!old.columns.containsKey(column)) {
            changes.add("ADD COLUMN " + quote(column) + " " + type);
          } else if (!type.equals(old.columns.get(column))) {
            changes.add("ALTER COLUMN " + quote(column) + " TYPE " + type + " USING NULL");
          }
        });
    return changes;
  }

  /** Returns a row in the text format of COPY. */
  static String line(Group row) {
    StringBuilder line = new StringBuilder();
    for (Object value : ParquetCells.withLists(row)) {
      if (value == null) {
        line.append("\\N");
      } else {
        String text = value instanceof List<?> list ? array(list) : value.toString();
        line.append(
            text.replace("\\", "\\\\")
                .replace("\t", "\\t")
                .replace("\n", "\\n")
                .replace("\r", "\\r"));
      }
      line.append('\t');
    }
    line.setCharAt(line.length() - 1, '\n');
    return line.toString();
  }

  private static String array(List<?> elements) {
    return elements.stream().map(PostgresTable::element).collect(joining(",", "{", "}"));
  }

  private static String element(@Nullable Object value) {
    return value == null
        ? "NULL"
        : '"' + value.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private static String type(Type column) {
    if (!column.isPrimitive()) {
      Type element = ParquetCells.element(column);
      return (element.isPrimitive() ? type(element) : "text") + "[]";
    }
    LogicalTypeAnnotation logical = column.getLogicalTypeAnnotation();
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return "numeric(" + decimal.getPrecision() + "," + decimal.getScale() + ")";
    }
    if (logical instanceof TimestampLogicalTypeAnnotation time) {
      return time.isAdjustedToUTC() ? "timestamp with time zone" : "timestamp without time zone";
    }
    return logical instanceof DateLogicalTypeAnnotation ? "date" : storedType(column);
  }

  private static String storedType(Type column) {
    return switch (column.asPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN -> "boolean";
      case INT32 -> "integer";
      case INT64 -> "bigint";
      case FLOAT -> "real";
      case DOUBLE -> "double precision";
      default -> "text";
    };
  }
}
