package dev.reelhouse.warehouse.definition;

import dev.reelhouse.warehouse.RefusedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.parser.CatalystSqlParser;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;

/**
 * Parses a CREATE statement into name, columns, comment and query. Spark's parser rejects a
 * statement that has both columns and a query, so Spark's lexer finds the parts, and each is parsed
 * separately.
 */
final class DefinitionParser {
  private static final int LONGEST_NAME = 128;

  private DefinitionParser() {}

  static TableDefinition parse(SqlFile file, List<SqlFile> checkFiles) {
    SqlTokens sql = SqlTokens.of(file.text()).withoutSemicolonsAtTheEnd();
    if (sql.has(0, "CREATE", "TEMPORARY", "VIEW") && sql.has(4, "AS")) {
      requireNamedAsFile(file, sql.slice(3, 4).text());
      if (!checkFiles.isEmpty()) {
        throw checkOfAView(checkFiles.get(0));
      }
      return new TableDefinition(
          file.table(),
          file.layer(),
          file.path(),
          "",
          new StructType(),
          query(file, sql.slice(4, sql.size())),
          List.of(),
          List.of());
    }
    int close = sql.has(0, "CREATE", "TABLE") && sql.has(3, "(") ? sql.closing(3) : -1;
    // COMMENT and its text follow the bracket, and then the query, if there is one.
    int rest = close + 3;
    if (close < 0 || !sql.has(close + 1, "COMMENT") || rest > sql.size()) {
      throw wrongForm(file);
    }
    requireNamedAsFile(file, sql.slice(2, 3).text());
    ColumnList list = new ColumnList(file, sql.slice(4, close));
    if (list.columns().isEmpty()) {
      throw file.refusal("it declares no column");
    }
    List<Check> checks = new ArrayList<>(list.checks());
    checkFiles.forEach(
        check -> checks.add(new Check.Query(check.check(), check.text(), true, null)));
    return new TableDefinition(
        file.table(),
        file.layer(),
        file.path(),
        comment(file, sql.slice(rest - 1, rest).text()),
        list.columns(),
        query(file, sql.slice(rest, sql.size())),
        list.key(),
        checks);
  }

  static RefusedException checkOfAView(SqlFile check) {
    return check.refusal(check.table() + " is a view, and only a table can have checks");
  }

  private static String comment(SqlFile file, String literal) {
    try {
      if (new CatalystSqlParser().parseExpression(literal) instanceof Literal text
          && text.dataType() instanceof StringType) {
        return text.value().toString();
      }
    } catch (Exception e) {
      if (!(e instanceof ParseException)) {
        throw e;
      }
    }
    throw wrongForm(file);
  }

  /** Returns the query after AS, or empty if no tokens remain. */
  private static Optional<String> query(SqlFile file, SqlTokens rest) {
    if (rest.size() == 0) {
      return Optional.empty();
    }
    if (!rest.has(0, "AS") || rest.size() == 1) {
      throw wrongForm(file);
    }
    return Optional.of(rest.slice(1, rest.size()).text());
  }

  private static void requireNamedAsFile(SqlFile file, String name) {
    if (!name.matches("\\w+")) {
      throw wrongForm(file);
    }
    if (name.length() > LONGEST_NAME) {
      throw file.refusal(
          "its name has more than the " + LONGEST_NAME + " characters that Hive holds");
    }
    if (!name.equals(file.table())) {
      throw file.refusal("it creates " + name + ", so its name must be " + name + ".sql");
    }
  }

  private static RefusedException wrongForm(SqlFile file) {
    return file.refusal(
        "it is not of the form CREATE TABLE name (columns) COMMENT 'text' AS SELECT");
  }
}
