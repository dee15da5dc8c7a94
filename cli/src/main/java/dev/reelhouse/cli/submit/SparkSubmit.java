package dev.reelhouse.cli.submit;

import dev.reelhouse.cli.process.JavaOptions;
import dev.reelhouse.cli.session.DataFolder;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.warehouse.tls.Authorities;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;

/**
 * Builds one call of {@code spark-submit}. Its settings may be secret, so they go in a file that
 * only its owner can read. The driver and the executors get this JVM's trusted certificates.
 */
public final class SparkSubmit {
  private static final String TRUST_STORE = "reelhouse-trust.jks";

  private final DataFolder data;
  private final boolean driverIsRemote;
  private final Properties settings = new Properties();

  /** Creates the call. The settings must include Spark's spark-defaults.conf, which is not read. */
  public SparkSubmit(DataFolder data, Map<String, String> settings, boolean driverIsRemote) {
    this.data = data;
    this.driverIsRemote = driverIsRemote;
    this.settings.putAll(settings);
  }

  /** Adds a file to a setting that lists files, such as {@code spark.jars}. */
  public void list(String setting, Object uri) {
    settings.merge(setting, uri.toString(), (others, added) -> others + "," + added);
  }

  /**
   * Returns the process to start. Call this only once.
   *
   * @param javaOptions the options of spark-submit's own JVM, which in client mode is the driver
   * @param words any options of spark-submit, then the jar and its arguments
   */
  public ProcessBuilder build(List<String> javaOptions, List<String> words) throws IOException {
    shipTrustStore();
    Path file = Files.createTempFile(data.temporary(), "spark", ".properties");
    try (OutputStream out = Files.newOutputStream(file)) {
      settings.store(out, null);
    }
    List<String> line = new ArrayList<>(List.of(Launch.sparkSubmit().toString()));
    line.addAll(List.of("--master", settings.getProperty("spark.master")));
    line.addAll(List.of("--deploy-mode", driverIsRemote ? "cluster" : "client"));
    line.addAll(List.of("--properties-file", file.toString()));
    line.addAll(words);
    ProcessBuilder submit = Launch.withSpark(new ProcessBuilder(line), data);
    submit
        .environment()
        .merge(
            "SPARK_SUBMIT_OPTS",
            javaOptions.stream().map(JavaOptions::quote).collect(Collectors.joining(" ")),
            (before, ours) -> before + " " + ours);
    return submit;
  }

  /**
   * Ships a copy of the trust store that has only certificates and needs no password. Spark puts
   * the user's extraJavaOptions after the option that names it, so those win.
   */
  private void shipTrustStore() throws IOException {
    Optional<Authorities> trusted = Authorities.ofJava();
    if (trusted.isEmpty() || settings.getProperty("spark.master").startsWith("local")) {
      return;
    }
    Path file = data.temporary().resolve(TRUST_STORE);
    trusted.get().writeTrustStore(file);
    list("spark.files", file.toUri());
    for (String role : driverIsRemote ? List.of("executor", "driver") : List.of("executor")) {
      settings.merge(
          "spark." + role + ".defaultJavaOptions",
          "-D" + Authorities.JAVA_PROPERTY + "=" + TRUST_STORE,
          (own, ours) -> ours + " " + own);
    }
  }
}
