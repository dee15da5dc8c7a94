package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.compat.SparkInternals;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalog;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Makes the metastore's external tables point at the versions that a manifest names. */
final class HiveCatalog {
  private static final String MARK = "reelhouse.format";

  private final SparkSession spark;
  private final WarehouseFiles warehouse;
  private final Map<String, CatalogTable> tables = new HashMap<>();

  HiveCatalog(SparkSession spark, WarehouseFiles warehouse) {
    this.spark = spark;
    this.warehouse = warehouse;
    if (hasMetastore()) {
      // A client that is too old for the metastore fails here, and not after a commit.
      metastore().tableExists(warehouse.database(), "runs");
    }
    reload();
  }

  void requireNotForeign(String table) {
    CatalogTable existing = tables.get(key(table));
    if (existing != null && !isOurs(existing)) {
      throw new RefusedException(
          "Cannot write "
              + warehouse.database()
              + "."
              + table
              + ": a table of that name exists"
              + " that Reelhouse did not create. Rename it, or choose another --database.");
    }
  }

  boolean agreesWith(Manifest manifest) {
    return manifest.current().entrySet().stream().allMatch(e -> agrees(e.getKey(), e.getValue()))
        && manifest.previous().keySet().stream().noneMatch(name -> isWithdrawn(name, manifest));
  }

  /**
   * Safe to repeat, so it also finishes a switch that a crash cut short. A session with no
   * metastore leaves the switch to the next one that has it.
   */
  void follow(Manifest manifest) {
    if (!hasMetastore() || agreesWith(manifest)) {
      return;
    }
    if (!metastore().databaseExists(warehouse.database())) {
      spark.sql(
          "CREATE DATABASE IF NOT EXISTS `"
              + warehouse.database()
              + "` LOCATION "
              + literal(warehouse.root()));
    }
    manifest.current().forEach(this::point);
    for (String table : manifest.previous().keySet()) {
      if (isWithdrawn(table, manifest)) {
        spark.sql("DROP TABLE " + qualified(table));
      }
    }
    reload();
  }

  void reload() {
    tables.clear();
    String database = warehouse.database();
    if (metastore().databaseExists(database)) {
      SparkInternals.tables(metastore(), database)
          .forEach(table -> tables.put(key(table.identifier().table()), table));
    }
  }

  private void point(String table, TableVersion version) {
    if (agrees(table, version)) {
      return;
    }
    String location = literal(warehouse.folder(table, version.runId()));
    StructType columns = StructType.fromDDL(version.columns());
    CatalogTable existing = tables.get(key(table));
    if (existing == null || changesTypes(existing.schema(), columns)) {
      if (existing != null) {
        spark.sql("DROP TABLE " + qualified(table));
      }
      spark.sql(
          "CREATE EXTERNAL TABLE "
              + qualified(table)
              + " ("
              + version.columns()
              + ") COMMENT "
              + literal(version.comment())
              + " STORED AS PARQUET LOCATION "
              + location
              + " TBLPROPERTIES ('"
              + MARK
              + "' = '"
              + Manifest.FORMAT
              + "')");
      return;
    }
    if (!existing.schema().toDDL().equals(columns.toDDL())) {
      SparkInternals.setColumns(metastore(), warehouse.database(), key(table), columns);
    }
    if (!version.comment().equals(existing.comment().getOrElse(() -> ""))) {
      spark.sql("COMMENT ON TABLE " + qualified(table) + " IS " + literal(version.comment()));
    }
    spark.sql("ALTER TABLE " + qualified(table) + " SET LOCATION " + location);
  }

  /** Hive adds and removes last columns in place, but refuses most changes of type. */
  private static boolean changesTypes(StructType old, StructType next) {
    return IntStream.range(0, Math.min(old.size(), next.size()))
        .anyMatch(i -> !old.fields()[i].dataType().sameType(next.fields()[i].dataType()));
  }

  /** Someone else's table is left as it is, even where it has taken the place of one of ours. */
  private boolean agrees(String table, TableVersion version) {
    CatalogTable existing = tables.get(key(table));
    return existing != null
        && (!isOurs(existing)
            || new Path(existing.location()).equals(warehouse.folder(table, version.runId())));
  }

  /** A table that the version before a rollback had, and the one after does not. */
  private boolean isWithdrawn(String table, Manifest manifest) {
    CatalogTable existing = tables.get(key(table));
    return existing != null && isOurs(existing) && !manifest.current().containsKey(table);
  }

  private boolean hasMetastore() {
    return spark.conf().get("spark.sql.catalogImplementation").equals("hive");
  }

  private ExternalCatalog metastore() {
    return spark.sharedState().externalCatalog();
  }

  private String qualified(String table) {
    return "`" + warehouse.database() + "`.`" + table + "`";
  }

  private static boolean isOurs(CatalogTable table) {
    return table.properties().contains(MARK);
  }

  private static String key(String table) {
    return table.toLowerCase(Locale.ROOT);
  }

  private static String literal(Object text) {
    return Literal.create(text.toString(), DataTypes.StringType).sql();
  }
}
