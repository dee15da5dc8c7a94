package dev.reelhouse.cli.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;

/**
 * Runs commands as a user does: in bash, in a folder, and with no Hadoop or Spark settings but
 * those that the prelude exports. {@code reelhouse} is the checkout's launcher.
 */
public record Shell(Path folder, String prelude) {
  public static final Path ROOT = Path.of(System.getProperty("reelhouse.root"));

  /** On the tests' small inputs, Java's full compiler costs more time than it saves. */
  public static final String QUICK_JIT = "-XX:TieredStopAtLevel=1";

  /** A command that has ended. */
  public record Result(int status, String out, String err) {
    /** The output of a command that has to succeed. */
    public String ok() {
      assertThat(status).as("exit status, with%n%s%s", out, err).isZero();
      return out;
    }

    /** The output of a command that has to succeed with nothing but its progress besides. */
    public String quietly() {
      ok();
      assertThat(err.lines()).allMatch(line -> line.matches("\\[\\d+:\\d\\d] .*"));
      return out;
    }

    /** Asserts that a grep has searched everything, and has no match. */
    public void foundNothing() {
      assertThat(status).as("exit status, with%n%s%s", out, err).isOne();
    }

    /** The one line of a command that has to fail. */
    public String failure() {
      assertThat(status).as("exit status, with%n%s%s", out, err).isNotZero();
      assertThat(err).hasLineCount(1);
      return err;
    }
  }

  /** A command that is still running. The process is the command's own, not a shell's. */
  public record Running(Process process, Path outFile, Path errFile) {
    public String err() {
      return read(errFile);
    }

    public String out() {
      return read(outFile);
    }

    public Result await() {
      try {
        if (!process.waitFor(15, TimeUnit.MINUTES)) {
          process.destroyForcibly();
        }
        return new Result(process.waitFor(), read(outFile), err());
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }

    /** Waits until standard error shows the text. */
    public Running reach(String text) throws InterruptedException {
      while (process.isAlive() && !err().contains(text)) {
        Thread.sleep(50);
      }
      assertThat(err()).contains(text);
      return this;
    }
  }

  /** In a new folder under {@code target}. */
  public static Shell in(String name) {
    try {
      return new Shell(Files.createTempDirectory(ROOT.resolve("cli/target"), name), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** In a new folder that goes with the JVM, and has no space in its path as the checkout may. */
  public static Shell temporary(String name) {
    try {
      Path folder = Files.createTempDirectory("reelhouse-" + name);
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
      return new Shell(folder, "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same shell after one more line. */
  public Shell after(String line) {
    return new Shell(folder, prelude + "\n" + line);
  }

  /** Runs a line as bash reads it. */
  public Result sh(String line) {
    return run("bash", "-c", line);
  }

  public Result run(Object... words) {
    return start(words).await();
  }

  public Running start(Object... words) {
    List<String> command = new ArrayList<>(List.of("bash", "-c", prelude + "\nexec \"$@\"", "-"));
    Arrays.stream(words).map(Object::toString).forEach(command::add);
    try {
      Path out = Files.createTempFile(ROOT.resolve("cli/target"), "shell", ".out");
      Path err = Path.of(out + ".err");
      ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
      builder
          .environment()
          .keySet()
          .removeIf(key -> key.matches("(HADOOP|HIVE|REELHOUSE|SPARK|YARN)_.*"));
      builder.environment().merge("PATH", ROOT + "/bin", (path, bin) -> bin + ":" + path);
      builder.environment().put("REELHOUSE_JAVA_OPTS", QUICK_JIT);
      builder.redirectInput(new File("/dev/null"));
      return new Running(
          builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
