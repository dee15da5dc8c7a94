package dev.reelhouse.cli.submit;

import dev.reelhouse.cli.process.OnlineModule;
import dev.reelhouse.cli.session.ClusterSettings;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.session.SparkHost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Words the {@code spark-submit} call of the stream's Spark job, whose driver runs here. */
public record StreamSubmit(Session session) {
  public ProcessBuilder line(String... arguments) throws IOException {
    OnlineModule module = new OnlineModule(session, "realtime");
    List<String> jars = new ArrayList<>(List.of(Launch.jobJar().toUri().toString()));
    try (Stream<Path> libraries = Files.list(module.target().resolve("lib"))) {
      libraries.sorted().forEach(jar -> jars.add(jar.toUri().toString()));
    }
    List<String> line =
        new ArrayList<>(List.of(Launch.sparkSubmit().toString(), "--deploy-mode", "client"));
    settings().forEach((key, value) -> line.addAll(List.of("--conf", key + "=" + value)));
    line.addAll(
        List.of(
            "--driver-class-path", Launch.jobJar().toString(), "--jars", String.join(",", jars)));
    line.addAll(
        List.of(
            "--class", "dev.reelhouse.online.realtime.StreamJob", module.jar().toUri().toString()));
    line.addAll(List.of(arguments));

    ProcessBuilder submit = Launch.withSpark(new ProcessBuilder(line), session.dataFolder());
    String log4j =
        "-Dlog4j2.configurationFile="
            + Launch.home().orElseThrow().resolve("conf/log4j2.properties").toUri();
    String own = System.getenv().getOrDefault("REELHOUSE_JAVA_OPTS", "");
    String options =
        String.join(
            " ",
            log4j,
            "-XX:+UseParallelGC -XX:-UsePerfData -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m",
            own);
    submit.environment().merge("SPARK_SUBMIT_OPTS", options, (before, ours) -> before + " " + ours);
    return submit.redirectOutput(ProcessBuilder.Redirect.INHERIT);
  }

  private Map<String, String> settings() {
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
          "org.apache.spark.sql.execution.streaming.checkpointing.FileSystemBasedCheckpointFileManager");
    }
    // Derby would shut every other command out. The next one to open it points it at the new files.
    settings.put(
        "spark.sql.catalogImplementation", cluster.hasSharedMetastore() ? "hive" : "in-memory");
    return settings;
  }
}
