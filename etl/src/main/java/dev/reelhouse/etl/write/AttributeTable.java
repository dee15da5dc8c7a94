package dev.reelhouse.etl.write;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.when;

import dev.reelhouse.etl.check.StoredTables;
import dev.reelhouse.etl.clean.Batch;
import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.Attribute;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.value.AttributeTypes;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.write.Draft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a load makes of {@code movie_attributes} or {@code user_attributes}. A replacing
 * load replaces the table, and an append updates it by id. It is first created for an attribute.
 */
public final class AttributeTable {
  /** Names for the two sides of an append. No attribute's name starts with an underscore. */
  private static final String STORED = "_stored";

  private static final String NEW = "_new";

  private final StoredTables tables;
  private final String name;
  private final String id;

  /** The attributes before the load, and those of the input, by their names in lower case. */
  private final Map<String, StructField> stored = new LinkedHashMap<>();

  private final Map<String, StructField> given = new LinkedHashMap<>();
  private final List<String> described = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** The table's new content; null if it stays as it is. */
  private @Nullable Dataset<Row> result;

  private long changed;

  /** Create it before an append excludes the rows that are stored, whose attributes may differ. */
  AttributeTable(StoredTables tables, Table base, Optional<Batch> batch, boolean replace) {
    this.tables = tables;
    this.name = base.singular() + "_attributes";
    this.id = base.key().get(0).column();
    Arrays.stream(tables.columns(name).fields())
        .skip(1)
        .forEach(field -> stored.put(key(field.name()), field));
    batch.filter(Batch::hasAttributes).ifPresent(one -> add(one, replace));
    List<String> dropped =
        stored.values().stream()
            .map(StructField::name)
            .filter(column -> !given.containsKey(key(column)))
            .toList();
    if (replace && !dropped.isEmpty()) {
      warnings.add(
          "%s loses %s, which the input does not have. `reelhouse rollback` undoes this."
              .formatted(name, Wording.shorten(String.join(", ", dropped))));
      if (result == null) {
        result = tables.read(name).select(id).limit(0);
      }
    }
  }

  public String name() {
    return name;
  }

  /**
   * Returns each attribute of the input as "name TYPE", with its name in the file if that differs.
   */
  public List<String> columns() {
    return described;
  }

  /** Returns the number of rows that the load adds or changes. */
  public long changed() {
    return changed;
  }

  List<String> warnings() {
    return warnings;
  }

  void stage(Draft draft) {
    if (result != null) {
      draft.stage(name, Frames.inFiles(result, Math.max(changed, tables.rowCount(name))));
    }
  }

  private void add(Batch batch, boolean replace) {
    NewAttributes input = new NewAttributes(batch);
    List<DataType> types = input.types();
    Optional<Row> filled =
        replace || stored.isEmpty() ? Optional.empty() : Optional.of(valueCounts());
    for (int i = 0; i < types.size(); i++) {
      addColumn(input.attributes().get(i), types.get(i), filled);
    }
    Map<String, StructField> all = new LinkedHashMap<>(replace ? Map.of() : stored);
    all.putAll(given);
    if (all.size() > Limits.COLUMNS) {
      throw Refusals.file(
          batch.name(),
          name + " would have more than the limit of " + Wording.count(Limits.COLUMNS, "column"),
          "Export only those that are needed");
    }
    Dataset<Row> rows =
        input.rows(
            tables.spark(),
            new StructType(
                Stream.concat(
                        Stream.of(tables.schema().columns(name).apply(id)), given.values().stream())
                    .toArray(StructField[]::new)));
    if (filled.isPresent()) {
      merge(rows, all);
    } else {
      result = rows;
      changed = batch.loaded();
    }
  }

  /**
   * Settles an attribute's column. An append widens the stored type, unless no row has a value for
   * it, and an attribute with no values takes the stored type.
   *
   * @param filled the number of stored values of each attribute, in an append
   */
  private void addColumn(Attribute attribute, DataType found, Optional<Row> filled) {
    String key = key(attribute.name());
    StructField before = stored.get(key);
    DataType type = found;
    boolean hadValues = before != null && filled.map(row -> row.<Long>getAs(key) > 0).orElse(true);
    if (before != null && (found.equals(DataTypes.NullType) || (hadValues && filled.isPresent()))) {
      type = AttributeTypes.wider(before.dataType(), found);
    }
    type = AttributeTypes.storable(type);
    String column = before == null ? attribute.name() : before.name();
    if (before != null && hadValues && !type.equals(before.dataType())) {
      warnings.add(
          "%s.%s changes from %s to %s."
              .formatted(name, column, before.dataType().sql(), type.sql()));
    }
    given.put(key, DataTypes.createStructField(column, type, true));
    described.add(
        column
            + " "
            + type.sql()
            + (column.equalsIgnoreCase(attribute.given())
                ? ""
                : " from " + Wording.quote(attribute.given())));
  }

  private Row valueCounts() {
    return tables
        .read(name)
        .select(stored.keySet().stream().map(key -> count(col(key)).as(key)).toArray(Column[]::new))
        .first();
  }

  /** Gives the stored rows the input's values, and adds the input's other rows. */
  private void merge(Dataset<Row> rows, Map<String, StructField> all) {
    Dataset<Row> before =
        tables
            .read(name)
            .select(
                col(id),
                struct(all.values().stream().map(this::storedAs).toArray(Column[]::new))
                    .as(STORED));
    Dataset<Row> both =
        before.join(
            rows.select(
                col(id),
                struct(given.keySet().stream().map(key -> col(key)).toArray(Column[]::new))
                    .as(NEW)),
            new String[] {id},
            "full");
    Column[] old =
        given.keySet().stream()
            .map(key -> col(STORED).getField(key).as(key))
            .toArray(Column[]::new);
    changed =
        both.where(
                col(NEW)
                    .isNotNull()
                    .and(col(STORED).isNull().or(not(col(NEW).eqNullSafe(struct(old))))))
            .count();
    if (changed > 0 || !all.equals(stored)) {
      result =
          both.select(
              Stream.concat(Stream.of(col(id)), all.values().stream().map(this::merged))
                  .toArray(Column[]::new));
    }
  }

  /** Returns an attribute's stored value in the type that it has after the append. */
  private Column storedAs(StructField field) {
    StructField before = stored.get(key(field.name()));
    Column value = before == null ? lit(null) : col(before.name());
    if (before != null && !before.dataType().equals(field.dataType())) {
      // By way of text a FLOAT keeps its digits, and a column with no values becomes any type.
      boolean wasArray = before.dataType() instanceof ArrayType;
      boolean isArray = field.dataType() instanceof ArrayType;
      value = value.cast(wasArray && isArray ? "array<string>" : "string");
      value = isArray && !wasArray ? when(value.isNotNull(), array(value)) : value;
    }
    return value.cast(field.dataType()).as(key(field.name()));
  }

  private Column merged(StructField field) {
    String key = key(field.name());
    Column old = col(STORED).getField(key);
    return (given.containsKey(key)
            ? when(col(NEW).isNull(), old).otherwise(col(NEW).getField(key))
            : old)
        .as(field.name());
  }

  private static String key(String column) {
    return column.toLowerCase(Locale.ROOT);
  }
}
