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
    // One task more than cores, so that the lists find a free one beside a batch of the warehouse.
    settings.replace(
        "spark.master",
        "local[*]",
        "local[" + (Runtime.getRuntime().availableProcessors() + 1) + "]");
    settings.put("spark.sql.warehouse.dir", cluster.warehouseFolder().toString());
    if ("file".equals(session.warehouse().root().toUri().getScheme())) {
      // The usual one starts several processes for each local file that it writes.
      settings.putIfAbsent(
          "spark.sql.streaming.checkpointFileManagerClass",
          SparkRelease.onClassPath().plainCheckpointManager());
    }
    // Derby would shut every other command out. The next one to open it points it at the new files.
    settings.put(
        "spark.sql.catalogImplementation", cluster.hasSharedMetastore() ? "hive" : "in-memory");
    return settings;
  }
}
