package dev.reelhouse.cli.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.cli.terminal.ProgressLine;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.SparkStatusTracker;
import org.apache.spark.sql.SparkSession;

/** Starts and stops the one Spark session of a command. */
public record SparkHost(SparkSession session) implements AutoCloseable {

  static SparkHost start(
      ClusterSettings cluster,
      DataFolder data,
      String command,
      ProgressLine progress,
      boolean withMetastore) {
    SparkConf conf = new SparkConf();
    cluster.sparkSettings().forEach(conf::set);
    conf.setIfMissing("spark.app.name", "reelhouse " + command);
    conf.set("spark.sql.warehouse.dir", cluster.warehouseFolder().toString());
    defaults(cluster, data).forEach(conf::setIfMissing);
    conf.set("spark.sql.catalogImplementation", withMetastore ? "hive" : "in-memory");
    if (withMetastore && !cluster.hasSharedMetastore()) {
      embedMetastore(conf, cluster, data);
    }
    progress.step("Starting Spark");
    SparkSession session = SparkSession.builder().config(conf).getOrCreate();
    progress.otherwiseShow(() -> tasks(session.sparkContext().statusTracker()));
    return new SparkHost(session);
  }

  @Override
  public void close() {
    session.stop();
  }

  private static void embedMetastore(SparkConf conf, ClusterSettings cluster, DataFolder data) {
    cluster.requireSharedMetastoreOnACluster();
    data.lockMetastore();
    conf.set("spark.hadoop.javax.jdo.option.ConnectionURL", EmbeddedMetastore.prepare(data));
    conf.set("spark.hadoop.hive.exec.scratchdir", "file:" + data.temporary().resolve("hive"));
    conf.set("spark.hadoop.hadoop.tmp.dir", data.temporary().toString());
  }

  /** Returns Reelhouse's default Spark settings, which the user's own override. */
  public static Map<String, String> defaults(ClusterSettings cluster, DataFolder data) {
    Map<String, String> settings = defaults("spark-defaults.conf");
    if (cluster.isLocal()) {
      defaults("spark-local.conf").forEach(settings::putIfAbsent);
      settings.putIfAbsent("spark.local.dir", data.temporary().toString());
    }
    return settings;
  }

  /** Returns the settings in the named file of {@code conf}. */
  public static Map<String, String> defaults(String name) {
    Optional<Path> file = Launch.home().map(home -> home.resolve("conf").resolve(name));
    Properties defaults = new Properties();
    try (InputStream in =
        file.isPresent()
            ? Files.newInputStream(file.get())
            : SparkHost.class.getResourceAsStream("/reelhouse/conf/" + name)) {
      defaults.load(new InputStreamReader(in, UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, String> settings = new TreeMap<>();
    defaults.forEach((key, value) -> settings.put(key.toString(), value.toString().strip()));
    return settings;
  }

  private static String tasks(SparkStatusTracker tracker) {
    int done = 0;
    int all = 0;
    for (int id : tracker.getActiveStageIds()) {
      scala.Option<SparkStageInfo> stage = tracker.getStageInfo(id);
      if (stage.isDefined()) {
        done += stage.get().numCompletedTasks();
        all += stage.get().numTasks();
      }
    }
    return all == 0 ? "" : done + " of " + all + " tasks";
  }
}
