package dev.reelhouse.cli.terminal;

import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import java.net.ConnectException;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import picocli.CommandLine.ExitCode;

/**
 * What a user is told of an exception: one line, and never a stack trace.
 *
 * @param explained whether the message is complete without the log
 */
public record Failure(String message, int status, boolean explained) {
  private static final Pattern KERBEROS =
      Pattern.compile(
          "GSS initiate failed|Client cannot authenticate via|(?i)token .*(is|has) expired");

  private static final Pattern NO_MEMORY =
      Pattern.compile(
          "OutOfMemoryError|System memory \\d+ must be at least|exceeding (physical )?memory limits");

  private static final String MORE_STACK =
      "Simplify the query, or set REELHOUSE_JAVA_OPTS=-Xss16m. On a cluster, give -Xss16m in"
          + " spark.driver.extraJavaOptions and spark.executor.extraJavaOptions.";

  /** The advice that is given when Java runs out of memory. */
  public static final String MORE_MEMORY =
      "Give Java more, as in REELHOUSE_JAVA_OPTS=-Xmx8g, or on a"
          + " cluster raise spark.driver.memory and spark.executor.memory with --conf.";

  /** Describes an exception. Searches its causes, since Spark wraps what a task throws. */
  public static Failure of(Throwable error) {
    List<Throwable> chain = ExceptionUtils.getThrowableList(error);
    for (Throwable cause : chain) {
      if (cause instanceof ReelhouseException) {
        int status = cause instanceof RefusedException ? ExitCode.USAGE : ExitCode.SOFTWARE;
        String text = Secrets.hide(String.valueOf(cause.getMessage()));
        return new Failure(
            text.contains("_TOO_COMPLEX") ? text + " " + MORE_STACK : text, status, true);
      }
    }
    String message =
        chain.stream()
            .flatMap(cause -> advice(cause).stream())
            .findFirst()
            .orElseGet(() -> "Cannot go on: " + firstLine(chain.get(chain.size() - 1)) + ".");
    return new Failure(Secrets.hide(message), ExitCode.SOFTWARE, false);
  }

  private static Optional<String> advice(Throwable cause) {
    String text = firstLine(cause);
    if (cause instanceof OutOfMemoryError
        || NO_MEMORY.matcher(String.valueOf(cause.getMessage())).find()) {
      return Optional.of("Cannot go on: out of memory. " + MORE_MEMORY);
    }
    if (cause instanceof StackOverflowError || text.contains("StackOverflowError")) {
      return Optional.of(
          "Cannot go on: Java's stack is too small, most often for a query that is nested very"
              + " deeply. "
              + MORE_STACK);
    }
    if (cause instanceof UnsatisfiedLinkError) {
      return Optional.of(
          "Cannot load a library that Java unpacks into "
              + System.getProperty("java.io.tmpdir")
              + ". Free some space there, or use a --data-dir on a disk that may hold programs.");
    }
    if (text.contains("No space left on device") || text.contains("quota")) {
      return Optional.of("Cannot write: " + text + ". Free some space, and run again.");
    }
    if (cause instanceof AccessDeniedException
        || text.contains("Permission denied")
        || text.contains("Read-only file system")) {
      return Optional.of("Cannot go on: access is denied: " + text + ". Check the permissions.");
    }
    if (text.matches("\\[PATH_NOT_FOUND].*[{\\[\\\\].*")) {
      return Optional.of(
          "Cannot read the tables: Spark takes a brace, bracket or backslash in their path for a pattern."
              + " Move the data folder to a path with none.");
    }
    return clusterAdvice(cause, text);
  }

  private static Optional<String> clusterAdvice(Throwable cause, String text) {
    if (KERBEROS.matcher(String.valueOf(cause.getMessage())).find()) {
      return Optional.of(
          "Cannot go on: a server refused the Kerberos ticket or token, which may have expired. Run"
              + " kinit, or give --principal and --keytab.");
    }
    if (text.contains("Invalid method name: '")) {
      return Optional.of(
          "Cannot use the Hive metastore: it is too new for Spark's client. Set"
              + " spark.sql.hive.metastore.version and its jars, as docs/clusters.md shows.");
    }
    if (cause instanceof UnsupportedClassVersionError
        || text.contains("UnsupportedClassVersionError")) {
      return Optional.of(
          "Cannot run on the workers' Java: Reelhouse supports Java 17, 21 and 25. Set"
              + " spark.yarn.appMasterEnv.JAVA_HOME and spark.executorEnv.JAVA_HOME to one.");
    }
    if (text.contains("Could not connect to meta store")) {
      return Optional.of(
          "Cannot reach the Hive metastore. Start it, or correct hive.metastore.uris in"
              + " hive-site.xml.");
    }
    if (cause instanceof UnsupportedFileSystemException
        || text.matches(".*Class \\S+FileSystem not found")) {
      return Optional.of(
          "Cannot open that file system: "
              + text
              + ". Correct the path, or add its connector's jars to Spark."
              + " The warehouse itself has to be on HDFS or a local disk.");
    }
    if (cause instanceof ConnectException) {
      return Optional.of(
          "Cannot reach a server: "
              + text.replaceFirst("; For more details.*", "")
              + ". Start it, or check HADOOP_CONF_DIR.");
    }
    return Optional.empty();
  }

  private static String firstLine(Throwable cause) {
    String message = Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getName());
    return message.strip().lines().findFirst().orElse("").replaceFirst("\\.$", "");
  }
}
