package dev.reelhouse.modeling.ml;

import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;

/** The column names that the estimator and its model share, with MLlib's names and defaults. */
public interface ColumnParams extends Params {
  default Param<String> userCol() {
    return new Param<>(uid(), "userCol", "column of user ids, read as 64-bit integers");
  }

  default Param<String> itemCol() {
    return new Param<>(uid(), "itemCol", "column of item ids, read as 64-bit integers");
  }

  default Param<String> predictionCol() {
    return new Param<>(uid(), "predictionCol", "column that predictions are written to");
  }

  /** Returns the input's schema with the prediction column. Refuses an input that lacks the ids. */
  default StructType withPrediction(StructType input) {
    requireNumbers(input, userCol());
    requireNumbers(input, itemCol());
    return input.add(getOrDefault(predictionCol()), DataTypes.FloatType);
  }

  default void requireNumbers(StructType input, Param<String> column) {
    String name = getOrDefault(column);
    if (input.getFieldIndex(name).isEmpty()
        || !(input.apply(name).dataType() instanceof NumericType)) {
      throw new IllegalArgumentException(
          "Cannot use "
              + name
              + " as "
              + column.name()
              + ": the input has no such column of numbers. It has "
              + input.simpleString()
              + ".");
    }
  }
}
