package dev.reelhouse.etl.check;

import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.SyntheticSample;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.write.Draft;
import dev.reelhouse.warehouse.write.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A read-only view of the warehouse's tables during a load. */
public record StoredTables(
    SparkSession spark,
    Schema schema,
    Snapshot published,
    Function<String, Optional<TableVersion>> versions,
    Function<String, Dataset<Row>> rows) {

  public static StoredTables of(Draft draft) {
    return new StoredTables(
        draft.spark(), draft.schema(), draft.snapshot(), draft::version, draft::read);
  }

  /** Reads a snapshot's files directly, with no lock and no metastore. */
  public static StoredTables of(SparkSession spark, Snapshot published) {
    Schema schema = Schema.builtIn();
    Map<String, TableVersion> tables = published.tables();
    return new StoredTables(
        spark,
        schema,
        published,
        table -> Optional.ofNullable(tables.get(table)),
        table ->
            tables.containsKey(table)
                ? spark
                    .read()
                    .schema(schema.columns(table, Optional.of(published.version(table))))
                    .option("__globPaths__", false)
                    .parquet(
                        published.files(table).stream().map(Path::toString).toArray(String[]::new))
                : spark.createDataFrame(List.<Row>of(), schema.columns(table)));
  }

  /** Returns the row count of a table, given as a {@link Table} or by name; 0 if it is absent. */
  public long rowCount(Object table) {
    return versions.apply(table.toString()).map(TableVersion::rowCount).orElse(0L);
  }

  /** Returns the columns with which a table was stored; none if it is absent. */
  public StructType columns(String table) {
    return versions
        .apply(table)
        .map(version -> StructType.fromDDL(version.columns()))
        .orElseGet(StructType::new);
  }

  public Dataset<Row> read(Object table) {
    return rows.apply(table.toString());
  }

  /** Returns the base tables that hold the synthetic sample. */
  public Set<Table> ofTheSample() {
    SyntheticSample sample = new SyntheticSample(published);
    return Arrays.stream(Table.values())
        .filter(table -> rowCount(table) > 0 && sample.isIn(table.toString()))
        .collect(Collectors.toSet());
  }
}
