package dev.reelhouse.warehouse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Takes a CREATE statement apart into columns, constraints and query, and leaves each part to
 * Spark's parser. Constraints become checks here, since Hive's tables cannot hold them.
 */
final class DefinitionParser {
  private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.DOTALL;
  private static final Pattern TABLE =
      Pattern.compile(
          "\\s*CREATE\\s+TABLE\\s+(?<name>\\w+)\\s*\\((?<body>.*?)\\n\\)\\s*"
              + "COMMENT\\s+'(?<comment>(?:[^'\\\\]|\\\\.)*+)'(?:\\s*AS\\s(?<query>.*?))?[\\s;]*",
          FLAGS);
  private static final Pattern VIEW =
      Pattern.compile(
          "\\s*CREATE\\s+TEMPORARY\\s+VIEW\\s+(?<name>\\w+)\\s+AS\\s(?<query>.*?)[\\s;]*", FLAGS);
  private static final Pattern PRIMARY_KEY = Pattern.compile("PRIMARY KEY\\s*\\((.+)\\)", FLAGS);
  private static final Pattern CHECK = Pattern.compile("CHECK\\s*\\((.+)\\)", FLAGS);
  private static final Pattern FOREIGN_KEY =
      Pattern.compile(
          "FOREIGN KEY\\s*\\((\\w+)\\)\\s*REFERENCES\\s+(\\w+)\\s*\\((\\w+)\\)(\\s+NOT ENFORCED)?",
          FLAGS);

  private DefinitionParser() {}

  static TableDefinition parse(SqlFile file, List<SqlFile> checkFiles) {
    String text = file.text().replaceAll("(?m)^[ \\t]*--.*$", "");
    Matcher view = VIEW.matcher(text);
    if (view.matches()) {
      requireNamedAsFile(file, view.group("name"));
      return new TableDefinition(
          file.table(),
          file.layer(),
          file.path(),
          "",
          new StructType(),
          Optional.of(view.group("query")),
          List.of(),
          List.of());
    }
    Matcher table = TABLE.matcher(text);
    if (!table.matches()) {
      throw refuse(
          file,
          "it is not of the form CREATE TABLE name (columns) COMMENT 'text' AS SELECT, with the"
              + " closing bracket at the start of a line");
    }
    requireNamedAsFile(file, table.group("name"));

    List<Check> checks = new ArrayList<>();
    StructType columns = new StructType();
    List<String> key = List.of();
    for (String line : table.group("body").strip().split("\\s*\\n\\s*", -1)) {
      String entry = line.replaceFirst(",$", "");
      Optional<Check> constraint = constraint(file.table(), entry);
      if (constraint.isPresent()) {
        checks.add(constraint.get());
        key = key(entry).orElse(key);
      } else {
        columns = withColumns(columns, checks, parseColumns(file, entry));
      }
    }
    checkFiles.forEach(check -> checks.add(new Check.Query(check.check(), check.text(), true)));
    return new TableDefinition(
        file.table(),
        file.layer(),
        file.path(),
        table.group("comment").replace("\\'", "'"),
        columns,
        Optional.ofNullable(table.group("query")),
        key,
        checks);
  }

  /** Hive's columns are all nullable, so NOT NULL becomes a check too. */
  private static StructType withColumns(StructType columns, List<Check> checks, StructType more) {
    StructType all = columns;
    for (StructField column : more.fields()) {
      all = all.add(column.name(), column.dataType(), true, column.metadata());
      if (!column.nullable()) {
        checks.add(
            new Check.Count(
                "rows with no " + column.name(), "count_if(`" + column.name() + "` IS NULL)"));
      }
    }
    return all;
  }

  private static Optional<List<String>> key(String entry) {
    Matcher key = PRIMARY_KEY.matcher(entry);
    return key.matches()
        ? Optional.of(Arrays.stream(key.group(1).split(",")).map(String::strip).toList())
        : Optional.empty();
  }

  private static Optional<Check> constraint(String table, String entry) {
    Optional<List<String>> key = key(entry);
    if (key.isPresent()) {
      // count(DISTINCT) leaves out a key with a NULL in it, so those are counted as well.
      String columns = String.join(", ", key.get());
      return Optional.of(
          new Check.Count(
              "rows with a repeated or null key (" + columns + ")",
              "count(*) - count(DISTINCT " + columns + ")",
              true));
    }
    Matcher check = CHECK.matcher(entry);
    if (check.matches()) {
      return Optional.of(
          new Check.Count(
              "rows that break " + check.group(1), "count_if(NOT (" + check.group(1) + "))"));
    }
    Matcher reference = FOREIGN_KEY.matcher(entry);
    if (reference.matches()) {
      String column = reference.group(1);
      String parent = reference.group(2);
      return Optional.of(
          new Check.Query(
              "rows whose " + column + " is not in " + parent,
              "SELECT count(child."
                  + column
                  + ") AS measured, 0 AS expected FROM "
                  + table
                  + " child LEFT ANTI JOIN "
                  + parent
                  + " parent ON child."
                  + column
                  + " = parent."
                  + reference.group(3),
              reference.group(4) == null));
    }
    return Optional.empty();
  }

  private static StructType parseColumns(SqlFile file, String entry) {
    try {
      return StructType.fromDDL(entry);
    } catch (Exception e) {
      if (e instanceof AnalysisException) {
        long line = file.text().substring(0, file.text().indexOf(entry) + 1).lines().count();
        throw refuse(file, "line " + line + ", \"" + entry + "\", is no column or constraint");
      }
      throw e;
    }
  }

  private static void requireNamedAsFile(SqlFile file, String name) {
    if (!name.equals(file.table())) {
      throw refuse(file, "it creates " + name + ", so its name must be " + name + ".sql");
    }
  }

  private static RefusedException refuse(SqlFile file, String reason) {
    return new RefusedException(
        "Cannot read " + file.path() + ": " + reason + ". See \"Add a table\" in docs/tables.md.");
  }
}
