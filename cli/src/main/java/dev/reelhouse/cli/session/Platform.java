package dev.reelhouse.cli.session;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.compat.SparkRelease;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A Java version and a Spark release, to be checked against those that Reelhouse supports. */
record Platform(int java, SparkRelease spark) {
  private static final Set<Integer> JAVAS = Set.of(17, 21, 25);
  private static final Map<String, String> SCALA_BY_SPARK =
      Map.of("3.5", "2.12", "4.0", "2.13", "4.1", "2.13", "4.3", "2.13");
  private static final String SUPPORTED =
      "Reelhouse supports Spark 3.5 for Scala 2.12, 4.0, 4.1 and 4.3, on Java 17 or 21, and Spark 4.3 on Java 25.";

  static Platform current() {
    return new Platform(Runtime.version().feature(), SparkRelease.onClassPath());
  }

  /** Refuses a combination that cannot work, and returns a warning for an untested one. */
  Optional<String> check() {
    String name = "Spark " + spark.version() + " for Scala " + spark.scala() + " on Java " + java;
    // The Hadoop of an older Spark asks for the security manager, which Java 23 turned off.
    if (!spark.isAtLeast(java >= 23 ? "4.2" : "3.5") || spark.isAtLeast("5.0")) {
      throw new RefusedException(
          "Cannot run on " + name + ". " + SUPPORTED + " Change SPARK_HOME or JAVA_HOME.");
    }
    return JAVAS.contains(java) && spark.scala().equals(SCALA_BY_SPARK.get(spark.line()))
        ? Optional.empty()
        : Optional.of(name + " is untested. " + SUPPORTED);
  }

  void requireHive() {
    if (!spark.hasHive()) {
      throw new RefusedException(
          "Cannot run on this Spark: it was built without Hive support. Set SPARK_HOME to one that has"
              + " spark-hive among its jars, or unset it.");
    }
  }
}
