package dev.reelhouse.cli.stream;

import dev.reelhouse.cli.process.OnlineModule;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.session.SparkHost;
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
  /** The call of the Spark job alone, whose driver runs here. */
  public ProcessBuilder line(int batchSeconds) throws IOException {
    List<String> line =
        new ArrayList<>(List.of(Launch.sparkSubmit().toString(), "--deploy-mode", "client"));
    Map<String, String> settings = StreamSettings.of(session);
    list(settings, "spark.jars", Launch.jobJar());
    connector().forEach(jar -> list(settings, "spark.jars", jar));
    settings.merge(
        "spark.driver.extraClassPath",
        Launch.jobJar().toString(),
        (own, ours) -> own + File.pathSeparator + ours);
    settings.forEach((key, value) -> line.addAll(List.of("--conf", key + "=" + value)));
    line.addAll(List.of("--class", StreamDriver.JOB_CLASS, streamJar().toUri().toString()));
    Warehouse warehouse = session.warehouse();
    line.addAll(
        List.of(warehouse.root().toString(), warehouse.database(), Integer.toString(batchSeconds)));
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

  /** Submits the whole command in cluster mode, where a {@link StreamDriver} runs both jobs. */
  public void runOnTheCluster() throws IOException, InterruptedException {
    session.open(true);
    Map<String, String> settings = session.cluster().sparkSettings();
    SparkHost.defaults("spark-stream.conf").forEach(settings::putIfAbsent);
    list(settings, "spark.jars", streamJar());
    connector().forEach(jar -> list(settings, "spark.jars", jar));
    ShippedVariables.write(session.dataFolder().temporary())
        .forEach(file -> list(settings, "spark.files", file));
    new Submission(session).run(session.arguments());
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
