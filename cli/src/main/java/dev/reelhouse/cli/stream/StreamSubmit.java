package dev.reelhouse.cli.stream;

import dev.reelhouse.cli.process.JavaOptions;
import dev.reelhouse.cli.process.OnlineModule;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.session.SparkHost;
import dev.reelhouse.cli.submit.SparkSubmit;
import dev.reelhouse.cli.submit.Submission;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.compat.SparkRelease;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Hands the stream to {@code spark-submit}, with the jars that its Spark needs. */
public record StreamSubmit(Session session) {
  /** Returns the spark-submit call for the Spark job alone, with its driver on this machine. */
  public ProcessBuilder line(int batchSeconds) throws IOException {
    Map<String, String> settings = StreamSettings.of(session);
    list(settings, "spark.jars", Launch.jobJar());
    connector().forEach(jar -> list(settings, "spark.jars", jar));
    settings.merge(
        "spark.driver.extraClassPath",
        Launch.jobJar().toString(),
        (own, ours) -> own + File.pathSeparator + ours);
    Warehouse warehouse = session.warehouse();
    List<String> words =
        List.of(
            "--class",
            StreamDriver.JOB_CLASS,
            streamJar().toUri().toString(),
            warehouse.root().toString(),
            warehouse.database(),
            Integer.toString(batchSeconds));
    List<String> options =
        new ArrayList<>(
            List.of(
                "-Dlog4j2.configurationFile="
                    + Launch.home().orElseThrow().resolve("conf/log4j2.properties").toUri(),
                "-XX:+UseParallelGC",
                "-XX:-UsePerfData",
                "-XX:TieredStopAtLevel=1",
                "-XX:ReservedCodeCacheSize=256m"));
    options.addAll(JavaOptions.all(session.dataFolder()));
    return new SparkSubmit(session.dataFolder(), settings, false)
        .build(options, words)
        .redirectOutput(ProcessBuilder.Redirect.INHERIT);
  }

  /** Submits the whole command in cluster mode, where a {@link StreamDriver} runs both jobs. */
  public void runOnTheCluster() throws IOException, InterruptedException {
    session.open(true);
    Map<String, String> settings = session.cluster().sparkSettings();
    SparkHost.defaults("spark-stream.conf").forEach(settings::putIfAbsent);
    list(settings, "spark.jars", streamJar());
    connector().forEach(jar -> list(settings, "spark.jars", jar));
    new Submission(session).runAsService(session.arguments(), ShippedVariables.files());
  }

  private Path streamJar() {
    return new OnlineModule(session, "realtime").target().resolve("reelhouse-stream.jar");
  }

  private List<Path> connector() throws IOException {
    SparkRelease spark = SparkRelease.onClassPath();
    Path folder = streamJar().resolveSibling("spark-" + spark.line() + "_" + spark.scala());
    if (!Files.isDirectory(folder)) {
      throw new RefusedException(
          "Cannot stream on Spark "
              + spark.version()
              + " for Scala "
              + spark.scala()
              + ": Reelhouse has no Kafka connector for it. Change SPARK_HOME, or unset it.");
    }
    try (Stream<Path> jars = Files.list(folder)) {
      return jars.sorted().toList();
    }
  }

  private static void list(Map<String, String> settings, String key, Path file) {
    settings.merge(key, file.toUri().toString(), (others, added) -> others + "," + added);
  }
}
