package dev.reelhouse.modeling.rule;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.to_json;

import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.write.Draft;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * The movies or the users as a rule sees them. Those with equal values in the columns that it names
 * form a class, and the rule is evaluated once for each pair of classes. Class 0 has NULL in all of
 * them, as an unknown movie or user does.
 */
final class RuleSide {
  /** The column with the values of a class as one text. */
  static final String KEY = "_key";

  /** The most classes of one side, which the driver holds. */
  private static final int MOST_CLASSES = 1_000_000;

  private static final String ALL_NULL = "{}";

  private final KeyTable ids;
  private final Dataset<Row> rows;
  private final Map<String, Integer> numbers = new HashMap<>(Map.of(ALL_NULL, 0));
  private final Dataset<Row> classes;

  /**
   * Finds the classes, by those of the {@linkplain #describe described} columns that the rule uses.
   */
  RuleSide(Draft draft, KeyTable ids, Dataset<Row> described, AttributeSet used, Rule rule) {
    AttributeSet own = described.queryExecution().analyzed().outputSet().intersect(used);
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (var attributes = own.iterator(); attributes.hasNext(); ) {
      names.add(attributes.next().name());
    }
    boolean byId = names.contains(ids.idColumn()) || names.contains(ids.keyColumn());
    Column[] columns = names.stream().map(functions::col).toArray(Column[]::new);
    this.ids = ids;
    this.rows =
        (byId ? describe(draft, ids, everyId(draft, ids)) : described)
            .withColumn(KEY, columns.length == 0 ? lit(ALL_NULL) : to_json(struct(columns)));
    Dataset<Row> values = rows.select(KEY, names.toArray(String[]::new));
    List<Row> found =
        names.isEmpty()
            ? List.of()
            : values.dropDuplicates(KEY).limit(MOST_CLASSES + 1).collectAsList();
    if (found.size() > MOST_CLASSES) {
      throw rule.refusal(
          "its columns " + String.join(", ", names) + " have over a million combinations of values",
          "Use coarser ones, such as a date for a time");
    }
    this.classes = number(values, found);
  }

  /**
   * Returns the rows of the base table with their attributes, and their text ids if there are any.
   */
  static Dataset<Row> describe(Draft draft, KeyTable ids) {
    return describe(draft, ids, draft.read(ids.noun() + "s"));
  }

  private static Dataset<Row> describe(Draft draft, KeyTable ids, Dataset<Row> base) {
    Dataset<Row> rows = base;
    for (String table : List.of(ids.noun() + "_attributes", ids.table())) {
      rows =
          draft.rowCount(table) == 0 ? rows : rows.join(draft.read(table), ids.idColumn(), "left");
    }
    return rows;
  }

  /** Returns one row for each class, with its number in the column {@link #numberColumn}. */
  Dataset<Row> classes() {
    return classes;
  }

  String numberColumn() {
    return "_" + ids.noun() + "Class";
  }

  /** Returns the number of each class by its {@link #KEY}. */
  Map<String, Integer> numbers() {
    return numbers;
  }

  /** Returns each id with the {@link #KEY} of its class. */
  Dataset<Row> keys() {
    return rows.select(ids.idColumn(), KEY);
  }

  /** Returns the base table, with a row of NULLs for each id that only ratings or events have. */
  private static Dataset<Row> everyId(Draft draft, KeyTable ids) {
    String id = ids.idColumn();
    return draft
        .read("ratings")
        .select(id)
        .union(draft.read("events").select(id))
        .distinct()
        .join(draft.read(ids.noun() + "s"), id, "full");
  }

  private Dataset<Row> number(Dataset<Row> values, List<Row> found) {
    StructField[] fields = values.schema().fields();
    StructType schema = new StructType().add(numberColumn(), DataTypes.IntegerType);
    for (int i = 1; i < fields.length; i++) {
      schema = schema.add(fields[i].name(), fields[i].dataType());
    }
    Object[] unknown = new Object[fields.length];
    unknown[0] = 0;
    List<Row> numbered = new ArrayList<>(List.of(RowFactory.create(unknown)));
    for (Row row : found.stream().sorted(Comparator.comparing(row -> row.getString(0))).toList()) {
      if (numbers.putIfAbsent(row.getString(0), numbers.size()) == null) {
        numbered.add(
            RowFactory.create(
                IntStream.range(0, fields.length)
                    .mapToObj(i -> i == 0 ? (Object) numbered.size() : row.get(i))
                    .toArray()));
      }
    }
    return values.sparkSession().createDataFrame(numbered, schema);
  }
}
