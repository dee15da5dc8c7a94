package dev.reelhouse.etl.write;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;

import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.clean.ParsedRow;
import dev.reelhouse.etl.plan.Attribute;
import dev.reelhouse.etl.plan.FilePlan;
import dev.reelhouse.etl.plan.SourcePlan;
import dev.reelhouse.etl.read.Readers;
import dev.reelhouse.etl.value.AttributeText;
import dev.reelhouse.etl.value.AttributeTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The attributes of a batch's movies or users, which all come from one source. */
final class NewAttributes {
  private final SourcePlan source;
  private final List<Attribute> attributes;
  private final AttributeText text;
  private final JavaRDD<ParsedRow> rows;

  /** Takes the rows that are not excluded at this moment. */
  NewAttributes(Batch batch) {
    source = batch.sources().get(0);
    attributes = source.attributes();
    text = new AttributeText(source.notation().times(), source.notation().decimalComma());
    rows = batch.rows();
  }

  List<Attribute> attributes() {
    return attributes;
  }

  /**
   * Returns the type of each attribute: that of its typed files, or else that of all its values.
   */
  List<DataType> types() {
    Map<String, DataType> declared = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    List<Attribute> untyped = new ArrayList<>();
    for (FilePlan file : source.files()) {
      List<DataType> own = Readers.types(file.file());
      for (Attribute one : Attribute.of(file.columns())) {
        if (one.position() < own.size()) {
          declared.merge(
              one.name(), AttributeTypes.storable(own.get(one.position())), AttributeTypes::wider);
        } else {
          untyped.add(one);
        }
      }
    }
    untyped.forEach(one -> declared.remove(one.name()));
    List<DataType> found = untyped.isEmpty() ? List.of() : typesOfValues();
    return IntStream.range(0, attributes.size())
        .mapToObj(i -> declared.computeIfAbsent(attributes.get(i).name(), name -> found.get(i)))
        .toList();
  }

  /** Returns the rows under these columns: the id, and then one for each attribute. */
  Dataset<Row> rows(SparkSession spark, StructType columns) {
    StructField[] fields = columns.fields();
    StructField[] texts = fields.clone();
    for (int i = 1; i < texts.length; i++) {
      DataType type =
          fields[i].dataType() instanceof ArrayType
              ? DataTypes.createArrayType(DataTypes.StringType)
              : DataTypes.StringType;
      texts[i] = DataTypes.createStructField(fields[i].name(), type, true);
    }
    AttributeText spelling = text;
    JavaRDD<Row> spelt =
        rows.map(
            row -> {
              @Nullable Object[] values = new Object[fields.length];
              values[0] = row.firstKey();
              for (int i = 1; i < values.length; i++) {
                values[i] = spelling.spell(cells(row).get(i - 1), fields[i].dataType());
              }
              return RowFactory.create(values);
            });
    return spark
        .createDataFrame(spelt, new StructType(texts))
        .select(
            Arrays.stream(fields)
                .map(field -> col(field.name()).cast(field.dataType()).as(field.name()))
                .toArray(Column[]::new));
  }

  private List<DataType> typesOfValues() {
    AttributeText reading = text;
    List<DataType> none =
        new ArrayList<>(Collections.nCopies(attributes.size(), DataTypes.NullType));
    return rows.aggregate(
        none,
        (types, row) -> {
          for (int i = 0; i < types.size(); i++) {
            types.set(i, reading.widen(types.get(i), cells(row).get(i)));
          }
          return types;
        },
        (types, others) -> {
          for (int i = 0; i < types.size(); i++) {
            types.set(i, AttributeTypes.wider(types.get(i), others.get(i)));
          }
          return types;
        });
  }

  private static List<?> cells(ParsedRow row) {
    return (List<?>) requireNonNull(row.values()[row.values().length - 1]);
  }
}
