package dev.reelhouse.online.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.mongodb.MongoException;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import redis.clients.jedis.exceptions.JedisException;

/**
 * Runs the main method of a process that {@code bin/reelhouse} has started. It reports failures,
 * and ends the process when the launcher ends.
 */
public final class Program {
  /** A program's work. */
  public interface Work {
    void run() throws Exception;
  }

  private static final PrintStream TERMINAL = System.err;

  private static final Pattern UNKNOWN_AUTHORITY =
      Pattern.compile("PKIX path building failed|valid certification path");
  private static final Pattern OTHER_HOST =
      Pattern.compile(
          "No (subject alternative|name matching)|does not match the certificate subject"
              + "|match any of the subject alternative names");

  private Program() {}

  /**
   * Runs the work, and on a failure prints one line to standard error and exits: with status 2 for
   * a refusal, otherwise 1. What libraries write to standard error goes to the file in the property
   * {@code reelhouse.log}.
   */
  public static void run(Work work) {
    Thread watch = new Thread(Program::endWithLauncher, "launcher-watch");
    watch.setDaemon(true);
    watch.start();
    try {
      String log = System.getProperty("reelhouse.log");
      if (log != null) {
        System.setErr(new PrintStream(new FileOutputStream(log, true), true, UTF_8));
      }
      work.run();
    } catch (Throwable error) {
      LoggerFactory.getLogger(Program.class).error("The command failed", error);
      List<Throwable> causes = causes(error);
      report(causes);
      System.exit(causes.stream().anyMatch(RefusedException.class::isInstance) ? 2 : 1);
    }
  }

  /** Prints a line for the user on the terminal's standard error, apart from the results. */
  public static void tell(String line) {
    TERMINAL.println(line);
  }

  /**
   * Prints the failure, and writes it to REELHOUSE_FAILURE_FILE if a supervisor has set that. The
   * file omits the hint about the log, which the supervisor adds itself.
   */
  private static void report(List<Throwable> causes) {
    Optional<String> explained = explain(causes);
    String message = explained.orElse("Cannot go on: " + reason(causes) + ".");
    tell(explained.isPresent() ? message : message + " The log is under logs in the data folder.");
    String file = System.getenv("REELHOUSE_FAILURE_FILE");
    if (file != null) {
      try {
        Files.writeString(Path.of(file), message);
      } catch (IOException e) {
        // The log has the message too.
      }
    }
  }

  private static String reason(List<Throwable> causes) {
    return String.valueOf(causes.get(causes.size() - 1).getMessage())
        .lines()
        .findFirst()
        .orElse("")
        .replaceFirst("\\. .*|\\.$", "");
  }

  /** Returns a message that tells the user what to do; empty for an unexpected failure. */
  private static Optional<String> explain(List<Throwable> causes) {
    for (Throwable cause : causes) {
      if (cause instanceof ReelhouseException) {
        return Optional.of(String.valueOf(cause.getMessage()));
      }
    }
    if (causes.stream().anyMatch(MongoException.class::isInstance)) {
      return Optional.of(unusable("MongoDB", causes.get(0), Addresses.MONGO));
    }
    if (causes.stream().anyMatch(JedisException.class::isInstance)) {
      return Optional.of(unusable("Redis", causes.get(0), Addresses.REDIS));
    }
    return causes.get(causes.size() - 1) instanceof OutOfMemoryError
        ? Optional.of(
            "Cannot go on: out of memory. Give Java more, as in REELHOUSE_JAVA_OPTS=-Xmx8g.")
        : Optional.empty();
  }

  /**
   * Returns the error message for a server that is down, refuses a request, or has an untrusted
   * certificate.
   */
  public static String unusable(String server, String reason, String variable) {
    String start = "Cannot use " + server + ": ";
    if (UNKNOWN_AUTHORITY.matcher(reason).find()) {
      return start
          + "no trusted authority has signed its certificate. Name a trust store that has its"
          + " authority, as docs/clusters.md shows.";
    }
    return OTHER_HOST.matcher(reason).find()
        ? start + "its certificate is for another host. Use that host's name in " + variable + "."
        : start + reason + ". Start it, or correct " + variable + ".";
  }

  public static String unusable(String server, Throwable error, String variable) {
    return unusable(server, isUntrusted(error) ? messages(error) : reason(causes(error)), variable);
  }

  /** Whether a server's certificate was refused. */
  public static boolean isUntrusted(Throwable error) {
    String text = messages(error);
    return UNKNOWN_AUTHORITY.matcher(text).find() || OTHER_HOST.matcher(text).find();
  }

  /**
   * Returns the whole stack trace as text, since Jedis keeps the reason as a suppressed exception,
   * and MongoDB's driver only in a message.
   */
  private static String messages(Throwable error) {
    StringWriter trace = new StringWriter();
    error.printStackTrace(new PrintWriter(trace));
    return trace.toString();
  }

  private static List<Throwable> causes(Throwable error) {
    return Stream.iterate(error, Objects::nonNull, Throwable::getCause).limit(30).toList();
  }

  /**
   * Halts this process when standard input closes. The launcher holds the other end, which closes
   * even if the launcher is killed.
   */
  private static void endWithLauncher() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      // A broken pipe also means that the launcher has ended.
    }
    Runtime.getRuntime().halt(1);
  }
}
