package dev.reelhouse.cli.stream;

import dev.reelhouse.cli.session.ClusterSettings;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.session.SparkHost;
import dev.reelhouse.warehouse.compat.SparkRelease;
import java.util.Map;
import java.util.TreeMap;

/** The Spark settings of the stream. */
final class StreamSettings {
  private StreamSettings() {}

  static Map<String, String> of(Session session) {
    ClusterSettings cluster = session.cluster();
    Map<String, String> settings = new TreeMap<>(cluster.sparkSettings());
    SparkHost.defaults("spark-stream.conf").forEach(settings::putIfAbsent);
    SparkHost.defaults(cluster, session.dataFolder()).forEach(settings::putIfAbsent);
    // One task slot more than cores, so that list updates can run beside a warehouse batch.
    settings.replace(
        "spark.master",
        "local[*]",
        "local[" + (Runtime.getRuntime().availableProcessors() + 1) + "]");
    settings.put("spark.sql.warehouse.dir", cluster.warehouseFolder().toString());
    if ("file".equals(session.warehouse().root().toUri().getScheme())) {
      // The default checkpoint manager starts several processes for each local file it writes.
      settings.putIfAbsent(
          "spark.sql.streaming.checkpointFileManagerClass",
          SparkRelease.onClassPath().plainCheckpointManager());
    }
    // Holding the embedded metastore would lock out all other commands. The next command that opens
    // it points its tables at the new files.
    settings.put(
        "spark.sql.catalogImplementation", cluster.hasSharedMetastore() ? "hive" : "in-memory");
    return settings;
  }
}
