package dev.reelhouse.etl.value;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.ByteType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.NullType;
import static org.apache.spark.sql.types.DataTypes.ShortType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampNTZType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;
import static org.apache.spark.sql.types.DataTypes.createDecimalType;

import java.util.List;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;

/** The types that an attribute may have. NullType stands for a column with no value so far. */
public final class AttributeTypes {
  /** The digits of a BIGINT. Spark stores a shorter decimal in a form that Hive 2.3 cannot read. */
  private static final int LONG_DIGITS = 19;

  private static final List<DataType> WHOLE = List.of(ByteType, ShortType, IntegerType, LongType);
  private static final List<DataType> TIMES = List.of(DateType, TimestampType);
  private static final List<DataType> OTHERS = List.of(BooleanType, FloatType, DoubleType);

  private AttributeTypes() {}

  /** Returns the nearest type that every Hive reads. Arrays within an array are joined to one. */
  public static DataType storable(DataType type) {
    if (type instanceof ArrayType array) {
      return createArrayType(element(storable(array.elementType())));
    }
    if (type instanceof DecimalType decimal) {
      return createDecimalType(Math.max(LONG_DIGITS, decimal.precision()), decimal.scale());
    }
    if (WHOLE.contains(type) || TIMES.contains(type) || OTHERS.contains(type)) {
      return type;
    }
    return type.equals(TimestampNTZType) ? TimestampType : StringType;
  }

  /** Returns the narrowest type that holds the values of both. */
  public static DataType wider(DataType one, DataType other) {
    if (one.equals(other) || other.equals(NullType)) {
      return one;
    }
    if (one.equals(NullType)) {
      return other;
    }
    if (one instanceof ArrayType || other instanceof ArrayType) {
      return createArrayType(wider(element(one), element(other)));
    }
    if (one instanceof NumericType && other instanceof NumericType) {
      return widerNumber(one, other);
    }
    return TIMES.contains(one) && TIMES.contains(other) ? TimestampType : StringType;
  }

  /** Returns the type of an array's items, or the type itself if it is no array. */
  public static DataType element(DataType type) {
    return type instanceof ArrayType array ? array.elementType() : type;
  }

  private static DataType widerNumber(DataType one, DataType other) {
    if (WHOLE.contains(one) && WHOLE.contains(other)) {
      return WHOLE.get(Math.max(WHOLE.indexOf(one), WHOLE.indexOf(other)));
    }
    if (OTHERS.contains(one) || OTHERS.contains(other)) {
      return DoubleType;
    }
    DecimalType first = decimal(one);
    DecimalType second = decimal(other);
    int scale = Math.max(first.scale(), second.scale());
    int digits =
        scale + Math.max(first.precision() - first.scale(), second.precision() - second.scale());
    return digits <= DecimalType.MAX_PRECISION() ? createDecimalType(digits, scale) : DoubleType;
  }

  private static DecimalType decimal(DataType exact) {
    return exact instanceof DecimalType decimal ? decimal : createDecimalType(LONG_DIGITS, 0);
  }
}
