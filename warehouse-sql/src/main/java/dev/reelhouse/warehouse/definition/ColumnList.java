package dev.reelhouse.warehouse.definition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * The columns and constraints between the brackets of a CREATE TABLE. Spark's parser reads each
 * column. Constraints become checks, since Hive's tables cannot hold them.
 */
final class ColumnList {
  private static final int LONGEST_COMMENT = 256;
  private static final Pattern PRIMARY_KEY = form("PRIMARY\\s+KEY\\s*\\((.+)\\)");
  private static final Pattern CHECK = form("CHECK\\s*\\((.+)\\)");
  private static final Pattern FOREIGN_KEY =
      form(
          "FOREIGN\\s+KEY\\s*\\(\\s*(\\w+)\\s*\\)\\s*REFERENCES\\s+(\\w+)\\s*\\(\\s*(\\w+)\\s*\\)(\\s+NOT\\s+ENFORCED)?");

  private final SqlFile file;
  private final List<Check> checks = new ArrayList<>();
  private StructType columns = new StructType();
  private List<String> key = List.of();

  ColumnList(SqlFile file, SqlTokens list) {
    this.file = file;
    for (SqlTokens entry : list.splitAtCommas()) {
      if (!add(entry)) {
        // The comma at the end of a line may be left out.
        for (SqlTokens line : entry.splitAtLineEnds()) {
          if (!add(line)) {
            throw file.refusal(
                "line "
                    + line.line()
                    + ", \""
                    + line.onOneLine()
                    + "\", is no column or constraint");
          }
        }
      }
    }
  }

  StructType columns() {
    return columns;
  }

  List<String> key() {
    return key;
  }

  List<Check> checks() {
    return List.copyOf(checks);
  }

  /** Adds a column or constraint. Returns false, and adds nothing, if the entry is neither. */
  private boolean add(SqlTokens entry) {
    String text = entry.onOneLine();
    Matcher primary = PRIMARY_KEY.matcher(text);
    Matcher check = CHECK.matcher(text);
    Matcher foreign = FOREIGN_KEY.matcher(text);
    if (primary.matches() && entry.closing(2) == entry.size() - 1) {
      addKey(Arrays.stream(primary.group(1).split(",")).map(String::strip).toList());
    } else if (check.matches() && entry.closing(1) == entry.size() - 1) {
      String condition = check.group(1).strip();
      checks.add(
          new Check.Count("rows that break " + condition, "count_if(NOT (" + condition + "))"));
    } else if (foreign.matches()) {
      addReference(foreign.group(1), foreign.group(2), foreign.group(3), foreign.group(4) == null);
    } else {
      return addColumn(text, entry.line());
    }
    return true;
  }

  /** Adds the primary key's check. It also catches NULL keys, which count(DISTINCT) skips. */
  private void addKey(List<String> names) {
    key = names;
    String joined = String.join(", ", names);
    checks.add(
        new Check.Count(
            "rows with a repeated or null key (" + joined + ")",
            "count(*) - count(DISTINCT " + joined + ")",
            true));
  }

  private void addReference(String column, String parent, String parentColumn, boolean enforced) {
    String sql =
        "SELECT count(child.%1$s) AS measured, 0 AS expected FROM %2$s child LEFT ANTI JOIN %3$s parent ON child.%1$s = parent.%4$s"
            .formatted(column, file.table(), parent, parentColumn);
    checks.add(
        new Check.Query("rows whose " + column + " is not in " + parent, sql, enforced, parent));
  }

  /** Adds a column. Hive's columns are all nullable, so NOT NULL becomes a check. */
  private boolean addColumn(String text, int line) {
    StructType parsed;
    try {
      parsed = StructType.fromDDL(text);
    } catch (Exception e) {
      // Scala throws this checked exception without declaring it.
      if (e instanceof AnalysisException) {
        return false;
      }
      throw e;
    }
    for (StructField column : parsed.fields()) {
      int length = column.getComment().<String>getOrElse(() -> "").length();
      if (length > LONGEST_COMMENT) {
        throw file.refusal(
            "line %s gives %s a comment of %s characters, and Hive's metastore holds %s. Shorten it"
                .formatted(line, column.name(), length, LONGEST_COMMENT));
      }
      columns = columns.add(column.name(), column.dataType(), true, column.metadata());
      if (!column.nullable()) {
        checks.add(
            new Check.Count(
                "rows with no " + column.name(), "count_if(`" + column.name() + "` IS NULL)"));
      }
    }
    return true;
  }

  private static Pattern form(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  }
}
