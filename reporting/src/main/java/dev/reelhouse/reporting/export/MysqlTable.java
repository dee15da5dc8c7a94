package dev.reelhouse.reporting.export;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;

/** The MySQL statements that export one table. Text in a key may have up to 191 characters. */
record MysqlTable(ExportedTable source) {
  String name() {
    return source.name();
  }

  List<Type> columns() {
    return source.columns();
  }

  String staging() {
    return quote("_reelhouse_new_" + name());
  }

  String replaced() {
    return quote("_reelhouse_old_" + name());
  }

  /**
   * Returns the staging table's DDL. If the server requires a primary key, a table without one gets
   * the invisible column {@code _reelhouse_row}.
   */
  String create(boolean keyRequired) {
    StringJoiner parts = new StringJoiner(", ");
    columns().forEach(column -> parts.add(quote(column.getName()) + " " + type(column)));
    if (!source.key().isEmpty()) {
      parts.add(
          source.key().stream()
              .map(MysqlTable::quote)
              .collect(Collectors.joining(", ", "PRIMARY KEY (", ")")));
    } else if (keyRequired) {
      // Versioned comments: each takes effect from that version of MySQL or MariaDB on.
      parts.add(
          "_reelhouse_row BIGINT UNSIGNED NOT NULL AUTO_INCREMENT /*!80023 INVISIBLE */ /*M!100303 INVISIBLE */ PRIMARY KEY");
    }
    return "CREATE TABLE "
        + staging()
        + " ("
        + parts
        + ") ENGINE InnoDB CHARACTER SET utf8mb4"
        + " COMMENT '"
        + Database.commentFor(source)
        + "'";
  }

  String insert(int rows) {
    String row = "(?" + ",?".repeat(columns().size() - 1) + ")";
    String names =
        columns().stream()
            .map(column -> quote(column.getName()))
            .collect(Collectors.joining(", ", " (", ")"));
    return "INSERT INTO " + staging() + names + " VALUES " + row + ("," + row).repeat(rows - 1);
  }

  static String quote(String identifier) {
    return "`" + identifier.replace("`", "``") + "`";
  }

  private String type(Type column) {
    if (column.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal) {
      return "DECIMAL(" + decimal.getPrecision() + ", " + decimal.getScale() + ")";
    }
    if (column.getLogicalTypeAnnotation() instanceof DateLogicalTypeAnnotation) {
      return "DATE";
    }
    if (column.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation) {
      return "DATETIME(6)";
    }
    // Four VARCHAR(191) fit InnoDB's key limit. Binary collation keeps "Drama" and "drama" apart.
    boolean inKey = source.key().stream().anyMatch(column.getName()::equalsIgnoreCase);
    String text = inKey ? "VARCHAR(191) COLLATE utf8mb4_bin" : "MEDIUMTEXT";
    if (!column.isPrimitive()) {
      return text;
    }
    return switch (column.asPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN -> "BOOLEAN";
      case INT32 -> "INT";
      case INT64 -> "BIGINT";
      case FLOAT, DOUBLE -> "DOUBLE";
      default -> text;
    };
  }
}
