package dev.reelhouse.etl.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.from_utc_timestamp;

import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.warehouse.compat.SparkInternals;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.Consumer;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.CatalogTablePartition;
import org.apache.spark.sql.catalyst.catalog.HiveTableRelation;
import org.apache.spark.sql.catalyst.plans.QueryPlan;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.TimestampType;
import scala.Option;

/**
 * Reads a table or view with the rows and times that Hive shows, taking the times as UTC. It
 * refuses a table that Spark would read differently, such as a transactional one, or Parquet that
 * Hive wrote in several time zones.
 */
public final class HiveRows {
  private final SparkSession spark;
  private final String name;
  private final Configuration hadoop;

  /** The zones of the Parquet files' writers: Hive converts times from that zone to UTC. */
  private final Set<ZoneId> writersZones = new HashSet<>();

  /** Whether a reader uses the JVM's time zone, as those of text, ORC and Hive's SerDes do. */
  private boolean usesJavasZone;

  /** Takes a session from {@link RowCopy#session}, and changes its settings. */
  public HiveRows(SparkSession spark, String name) {
    this.spark = spark;
    this.name = name;
    this.hadoop = spark.sessionState().newHadoopConf();
  }

  /**
   * Passes the rows to {@code reader}, which must consume them before it returns: the JVM's time
   * zone may be set to UTC for just this call.
   */
  public void read(Consumer<Dataset<Row>> reader)
      throws AnalysisException, IOException, ReflectiveOperationException {
    spark.conf().set("mapreduce.input.fileinputformat.input.dir.recursive", true);
    spark.conf().set("orc.schema.evolution.case.sensitive", false);
    List<CatalogTable> tables = new ArrayList<>();
    findTables(spark.table(name).queryExecution().analyzed(), tables);
    for (CatalogTable table : tables) {
      inspect(table);
    }
    TimeZone usual = TimeZone.getDefault();
    try {
      if (usesJavasZone) {
        TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
        requireExecutorsInUtc();
      }
      reader.accept(onWallClock(spark.table(name), tables));
    } finally {
      TimeZone.setDefault(usual);
    }
  }

  private static void findTables(QueryPlan<?> plan, List<CatalogTable> found) {
    if (plan instanceof HiveTableRelation hive) {
      found.add(hive.tableMeta());
    } else if (plan instanceof LogicalRelation files && files.catalogTable().isDefined()) {
      found.add(files.catalogTable().get());
    }
    SparkInternals.children(plan).forEach(child -> findTables(child, found));
  }

  private void inspect(CatalogTable table) throws IOException, ReflectiveOperationException {
    if (isTrue(table.properties().get("transactional"))) {
      throw transactional(table);
    }
    String provider = table.provider().isEmpty() ? "hive" : table.provider().get();
    if (!provider.matches("(?i)hive|parquet|orc|avro|csv|json|text")) {
      return;
    }
    boolean ofHive = provider.equalsIgnoreCase("hive");
    boolean parquet =
        (ofHive ? table.storage().serde().toString() : provider).matches("(?i).*parquet.*");
    boolean timed = table.dataSchema().existsRecursively(type -> type instanceof TimestampType);
    boolean nested = false;
    for (Path folder : folders(table)) {
      nested |= walk(table, folder, parquet && timed);
    }
    usesJavasZone |= timed && (nested || !parquet);
    if (nested) {
      readSubfolders(table, ofHive, parquet);
    }
  }

  private void readSubfolders(CatalogTable table, boolean ofHive, boolean parquet) {
    if (ofHive) {
      // Spark's own readers silently skip subfolders (SPARK-28098).
      spark.conf().set("spark.sql.hive.convertMetastore" + (parquet ? "Parquet" : "Orc"), false);
    } else if (!isTrue(table.storage().properties().get("recursiveFileLookup"))) {
      throw Refusals.file(
          name,
          nameOf(table) + " has files in subfolders, which Spark skips",
          "Move them up, or give a table with no partitions the option recursiveFileLookup=true");
    }
  }

  private List<Path> folders(CatalogTable table) throws ReflectiveOperationException {
    List<Path> folders = new ArrayList<>();
    if (table.partitionSchema().length() == 0) {
      table.storage().locationUri().foreach(location -> folders.add(new Path(location)));
      return folders;
    }
    // Called by reflection: it returns a Seq, which is a different class in Scala 2.12 and 2.13.
    Object partitions =
        MethodUtils.invokeMethod(
            spark.sessionState().catalog(), "listPartitions", table.identifier(), Option.empty());
    ((scala.collection.Iterable<?>) partitions)
        .iterator()
        .foreach(each -> folders.add(new Path(((CatalogTablePartition) each).location())));
    return folders;
  }

  /**
   * Returns whether the folder has a subfolder that Hive reads. Also refuses transactional folders
   * and, with {@code noteZones}, records the time zones of the Parquet writers.
   */
  private boolean walk(CatalogTable table, Path folder, boolean noteZones) throws IOException {
    FileSystem files = folder.getFileSystem(hadoop);
    if (!files.exists(folder)) {
      return false;
    }
    boolean nested = false;
    for (FileStatus entry : files.listStatus(folder, path -> !path.getName().matches("[._].*"))) {
      if (entry.isDirectory()) {
        if (entry.getPath().getName().matches("(base|delta|delete_delta)_\\d{7}.*")) {
          throw transactional(table);
        }
        walk(table, entry.getPath(), noteZones);
        nested = true;
      } else if (noteZones && entry.getLen() > 0) {
        try (var file = ParquetFileReader.open(HadoopInputFile.fromStatus(entry, hadoop))) {
          FileMetaData footer = file.getFileMetaData();
          String zone = footer.getKeyValueMetaData().get("writer.time.zone");
          boolean shifted = zone != null && footer.getSchema().toString().contains(" int96 ");
          writersZones.add(shifted ? ZoneId.of(zone).normalized() : ZoneOffset.UTC);
        }
      }
    }
    return nested;
  }

  private Dataset<Row> onWallClock(Dataset<Row> rows, List<CatalogTable> tables)
      throws AnalysisException {
    if (writersZones.stream().allMatch(ZoneOffset.UTC::equals)) {
      return rows;
    }
    if (writersZones.size() > 1
        || spark.catalog().getTable(name).tableType().matches("VIEW|TEMPORARY")) {
      throw Refusals.file(
          name,
          "Hive wrote its times to Parquet in " + writersZones + ", and Spark would shift them",
          "Copy it in Hive to an external table that is STORED AS ORC, and load that");
    }
    String zone = writersZones.iterator().next().getId();
    Dataset<Row> shown = rows;
    for (StructField field : tables.get(0).dataSchema().fields()) {
      if (field.dataType() instanceof TimestampType) {
        shown =
            shown.withColumn(
                field.name(), from_utc_timestamp(col(RowCopy.quote(field.name())), zone));
      }
    }
    return shown;
  }

  private void requireExecutorsInUtc() {
    JavaSparkContext cluster = JavaSparkContext.fromSparkContext(spark.sparkContext());
    ZoneId zone = cluster.parallelize(List.of(0), 1).map(one -> ZoneId.systemDefault()).first();
    if (!zone.normalized().equals(ZoneOffset.UTC)) {
      throw Refusals.file(
          name,
          "the executors would shift its times by their zone, " + zone,
          "Add --conf spark.executor.extraJavaOptions=-Duser.timezone=UTC");
    }
  }

  private RuntimeException transactional(CatalogTable table) {
    return Refusals.file(
        name,
        nameOf(table) + " is transactional, and Spark cannot tell which of its rows count",
        "Copy it in Hive to an external table that is not, and load that");
  }

  private static String nameOf(CatalogTable table) {
    return table.database() + "." + table.identifier().table();
  }

  private static boolean isTrue(Option<String> setting) {
    return setting.isDefined() && Boolean.parseBoolean(setting.get());
  }
}
