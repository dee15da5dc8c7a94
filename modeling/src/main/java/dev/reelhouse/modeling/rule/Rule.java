package dev.reelhouse.modeling.rule;

import static org.apache.spark.sql.functions.broadcast;
import static org.apache.spark.sql.functions.expr;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.util.concurrent.Callable;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;

/** The condition of {@code --eligible}, on the columns of {@code item} and {@code user}. */
public record Rule(String text) {
  /** The SQLSTATE of a column that does not exist. */
  private static final String UNKNOWN_COLUMN = "42703";

  /** Refuses a rule that is wrong whatever the columns are. It reads no table. */
  public void requireValid(SparkSession spark) {
    Expression parsed = blaming(() -> spark.sessionState().sqlParser().parseExpression(text));
    if (parsed instanceof Alias alias) {
      throw refusal(
          "it ends with the stray word " + Wording.quote(alias.name()),
          "Complete the condition, or remove the word");
    }
    if (SubqueryExpression.hasSubquery(parsed)) {
      throw refusal(
          "it has a subquery",
          "Load what it reads as a column of the catalogue or of the users' file");
    }
  }

  /** Returns the pairs of an item and a user that the rule allows. */
  Dataset<Row> allowed(Dataset<Row> items, Dataset<Row> users) {
    Dataset<Row> pairs = users.as("user").crossJoin(broadcast(items.as("item")));
    Dataset<Row> allowed =
        blaming(
            () -> pairs.where(expr(text)),
            "item."
                + String.join(", item.", items.columns())
                + ", user."
                + String.join(", user.", users.columns()));
    if (!allowed.queryExecution().analyzed().deterministic()) {
      throw refusal("its result is left to chance", "Leave out rand() and the like");
    }
    return allowed;
  }

  RefusedException refusal(String reason, String remedy) {
    return new RefusedException(
        "Cannot use --eligible " + Wording.quote(text) + ": " + reason + ". " + remedy + ".");
  }

  /** Does work with the rule, and turns an error of Spark SQL into a refusal. */
  <T> T blaming(Callable<T> work) {
    return blaming(work, "");
  }

  private <T> T blaming(Callable<T> work, String columns) {
    try {
      return work.call();
    } catch (Exception e) {
      // These classes of SQLSTATE are the errors of syntax, of meaning and of values.
      SparkThrowable error =
          ExceptionUtils.getThrowableList(e).stream()
              .filter(SparkThrowable.class::isInstance)
              .map(SparkThrowable.class::cast)
              .filter(cause -> String.valueOf(cause.getSqlState()).matches("(42|22|0A).*"))
              .findFirst()
              .orElseThrow(() -> ExceptionUtils.<RuntimeException>asRuntimeException(e));
      if (error.getSqlState().equals(UNKNOWN_COLUMN)) {
        throw refusal(
            "there is no column "
                + error
                    .getMessageParameters()
                    .getOrDefault("objectName", "of that name")
                    .replace("`", ""),
            "The columns are " + columns);
      }
      throw refusal(
          Wording.cause((Throwable) error).replaceAll("^\\[[\\w.]+] |\\.? SQLSTATE.*", ""),
          "Give a condition in Spark SQL, such as 'item.available AND NOT user.kid'");
    }
  }
}
