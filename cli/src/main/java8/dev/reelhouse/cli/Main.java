package dev.reelhouse.cli;

import java.io.IOException;

/**
 * The entry point of {@code bin/reelhouse}, and of the job jar under {@code spark-submit}. It alone
 * is compiled for Java 8, so that an old Java can say what is wrong.
 */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws IOException {
    String java = System.getProperty("java.specification.version").replaceFirst("^1\\.", "");
    if (Integer.parseInt(java) >= 17) {
      CommandRunner.run(args);
      return;
    }
    String refusal = "Cannot run on Java " + java + ": Reelhouse supports Java 17, 21 and 25. Set ";
    if (System.getProperty("spark.yarn.app.container.log.dir") != null) {
      // YARN passes on a driver's exception, but not its output.
      throw new IllegalStateException(
          refusal + "spark.yarn.appMasterEnv.JAVA_HOME and spark.executorEnv.JAVA_HOME to one");
    }
    System.err.println(refusal + "JAVA_HOME to one.");
    System.exit(2);
  }
}
