package dev.reelhouse.cli.harness;

import java.nio.file.Path;

/** The supported Sparks: Apache's distributions, and the one that comes with Reelhouse. */
public enum Spark {
  V3_5("3.5.5"),
  V4_0("4.0.1"),
  V4_1("4.1.2"),
  V4_3("");

  private final String version;

  Spark(String version) {
    this.version = version;
  }

  /** conda-forge's pyspark holds the whole distribution. */
  public Path home() {
    if (version.isEmpty()) {
      return Shell.ROOT.resolve("cli/target/spark");
    }
    Shell env = new Shell(Conda.install("--no-deps", "pyspark=" + version), "");
    return Path.of(
        env.run("find", env.folder(), "-type", "d", "-name", "pyspark", "-prune").ok().strip());
  }

  public Shell in(Shell shell) {
    return version.isEmpty() ? shell : shell.after("export SPARK_HOME=" + home());
  }
}
