package dev.reelhouse.warehouse.hive;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.compat.MetastoreClient;
import dev.reelhouse.warehouse.compat.SparkInternals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalog;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Creates, alters and drops metastore tables so that each matches a stored version. Reelhouse's
 * tables carry the property {@code reelhouse.format}, and a table without it is never changed.
 */
final class HiveTables {
  private static final String MARK = "reelhouse.format";
  private static final String VERSION = "reelhouse.run";
  private static final String COLUMNS = "reelhouse.columns";
  private static final String SWITCHED_BY = "reelhouse.switched.by";

  private final SparkSession spark;
  private final WarehouseFiles warehouse;
  private final MetastoreClient client;
  private final Map<String, MetastoreClient.Table> known = new HashMap<>();

  HiveTables(SparkSession spark, WarehouseFiles warehouse) {
    this.spark = spark;
    this.warehouse = warehouse;
    this.client = new MetastoreClient(spark, warehouse.database());
  }

  /** Reloads these tables from the metastore. All methods here take names in lower case. */
  void load(Set<String> names) {
    Map<String, MetastoreClient.Table> found = databaseExists() ? client.tables(names) : Map.of();
    known.keySet().removeAll(names);
    known.putAll(found);
  }

  boolean isForeign(String table) {
    MetastoreClient.Table existing = known.get(table);
    return existing != null && !existing.properties().containsKey(MARK);
  }

  /** Returns the locations of Reelhouse's tables, relative to the database's folder. */
  Set<String> folders() {
    Set<String> folders = new HashSet<>();
    known.forEach(
        (name, table) -> {
          if (!isForeign(name) && !table.location().isEmpty()) {
            folders.add(name + "/" + new Path(table.location()).getName());
          }
        });
    return folders;
  }

  /**
   * Whether the metastore needs no change for this version. Always true of a table that Reelhouse
   * did not create, even if it has replaced one of Reelhouse's.
   */
  boolean agrees(String table, @Nullable StoredTable stored) {
    MetastoreClient.Table existing = known.get(table);
    if (existing == null || stored == null) {
      return isForeign(table) || (existing == null && stored == null);
    }
    String runId = stored.version().runId();
    return isForeign(table)
        || (new Path(existing.location()).equals(warehouse.folder(table, stored.folder()))
            && existing.properties().getOrDefault(VERSION, stored.folder()).equals(runId));
  }

  boolean hasDefinition(String table, TableVersion version) {
    MetastoreClient.Table existing = known.get(table);
    if (existing == null) {
      return false;
    }
    // Spark gives Hive other names for some types.
    boolean sameColumns =
        (digest(version).equals(existing.properties().get(COLUMNS))
                && existing.columns().size() == columns(version).size())
            || existing.columns().equals(columns(version));
    return sameColumns
        && version.comment().equals(existing.properties().getOrDefault("comment", ""));
  }

  /**
   * Points a table at a version, or drops it if that is null. {@code check} runs before each
   * change.
   */
  void point(String table, @Nullable StoredTable stored, String lease, Runnable check) {
    if (stored == null) {
      drop(table, check);
      return;
    }
    TableVersion version = stored.version();
    Path folder = warehouse.folder(table, stored.folder());
    Map<String, String> properties =
        Map.of(
            MARK,
            Integer.toString(Manifest.FORMAT),
            VERSION,
            version.runId(),
            COLUMNS,
            digest(version),
            SWITCHED_BY,
            lease + " to " + version.runId());
    if (known.containsKey(table)
        && (hasDefinition(table, version) || redefine(table, version, check))) {
      // The condition has to be on a property that the table has, and that this switch changes.
      String guard = known.get(table).properties().containsKey(SWITCHED_BY) ? SWITCHED_BY : MARK;
      known.put(table, move(table, folder, properties, guard, check));
      refresh(table);
    } else {
      drop(table, check);
      create(table, version, folder, properties, check);
    }
  }

  /** Tests a definition by creating it under another name and dropping it again. */
  void tryOut(String name, TableVersion version, Path folder, Runnable check) {
    drop(name, check);
    create(name, version, folder, Map.of(MARK, Integer.toString(Manifest.FORMAT)), check);
    drop(name, check);
  }

  /**
   * Switches a table conditionally, and retries without the condition on failure, because not every
   * database behind a metastore can test one.
   */
  private MetastoreClient.Table move(
      String table, Path folder, Map<String, String> properties, String guard, Runnable check) {
    try {
      return client.move(table, folder.toString(), properties, guard, check);
    } catch (Exception refused) {
      return client.move(table, folder.toString(), properties, "", check);
    }
  }

  private void create(
      String table,
      TableVersion version,
      Path folder,
      Map<String, String> properties,
      Runnable check) {
    if (!databaseExists()) {
      run(
          "CREATE DATABASE IF NOT EXISTS `%s` LOCATION %s"
              .formatted(warehouse.database(), literal(warehouse.root())),
          check);
    }
    run(
        "CREATE EXTERNAL TABLE %s (%s) COMMENT %s STORED AS PARQUET LOCATION %s TBLPROPERTIES (%s)"
            .formatted(
                qualified(table),
                version.columns(),
                literal(version.comment()),
                literal(folder),
                properties.entrySet().stream()
                    .map(
                        property ->
                            literal(property.getKey()) + " = " + literal(property.getValue()))
                    .collect(Collectors.joining(", "))),
        check);
    known.put(
        table,
        new MetastoreClient.Table(
            folder.toString(), columns(version), withComment(properties, version)));
  }

  private void drop(String table, Runnable check) {
    if (known.containsKey(table) && !isForeign(table)) {
      check.run();
      client.drop(table);
      known.remove(table);
      refresh(table);
    }
  }

  /**
   * Changes a table's columns in place. Hive can add and remove trailing columns, but refuses most
   * changes of type.
   *
   * @return false if the table has to be dropped and created again, so readers miss it briefly
   */
  private boolean redefine(String table, TableVersion version, Runnable check) {
    List<MetastoreClient.Column> old = requireNonNull(known.get(table)).columns();
    List<MetastoreClient.Column> next = columns(version);
    if (IntStream.range(0, old.size())
        .anyMatch(
            i ->
                i < next.size()
                    ? !old.get(i).type().equals(next.get(i).type())
                    : !sparkHas(old.get(i).type()))) {
      return false;
    }
    check.run();
    SparkInternals.setColumns(
        metastore(), warehouse.database(), table, StructType.fromDDL(version.columns()));
    run("COMMENT ON TABLE " + qualified(table) + " IS " + literal(version.comment()), check);
    return true;
  }

  private static String digest(TableVersion version) {
    return DigestUtils.sha256Hex(version.columns());
  }

  private static boolean sparkHas(String type) {
    return scala.util.Try.apply(() -> DataType.fromDDL(type)).isSuccess();
  }

  private static Map<String, String> withComment(
      Map<String, String> properties, TableVersion version) {
    Map<String, String> all = new HashMap<>(properties);
    all.put("comment", version.comment());
    return all;
  }

  private static List<MetastoreClient.Column> columns(TableVersion version) {
    return Arrays.stream(StructType.fromDDL(version.columns()).fields())
        .map(
            field ->
                new MetastoreClient.Column(
                    field.name().toLowerCase(Locale.ROOT),
                    field.dataType().catalogString().toLowerCase(Locale.ROOT),
                    field.getComment().getOrElse(() -> "")))
        .toList();
  }

  /** Invalidates Spark's cached list of the table's files. */
  private void refresh(String table) {
    spark
        .sessionState()
        .catalog()
        .refreshTable(new TableIdentifier(table, scala.Option.apply(warehouse.database())));
  }

  private void run(String statement, Runnable check) {
    check.run();
    spark.sql(statement);
  }

  private boolean databaseExists() {
    return metastore().databaseExists(warehouse.database());
  }

  private ExternalCatalog metastore() {
    return spark.sharedState().externalCatalog();
  }

  private String qualified(String table) {
    return "`" + warehouse.database() + "`.`" + table + "`";
  }

  private static String literal(Object text) {
    return Literal.create(text.toString(), DataTypes.StringType).sql();
  }
}
