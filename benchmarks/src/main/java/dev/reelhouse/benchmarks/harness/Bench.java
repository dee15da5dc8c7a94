package dev.reelhouse.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;

/** Times whole processes in a scratch folder under {@code benchmarks/target}. */
public final class Bench implements AutoCloseable {
  private static final Path HOME = Path.of(System.getProperty("reelhouse.home", "."));

  private final Path folder;

  private final List<String> javaOptions =
      new ArrayList<>(List.of("--add-modules=jdk.incubator.vector"));
  private String exports = "";
  private String classPath = System.getProperty("java.class.path");

  public Bench() throws IOException {

    folder = Files.createTempDirectory(HOME.resolve("benchmarks/target"), "bench");
  }

  public Path resolve(String name) {
    return folder.resolve(name);
  }

  /** Replaces the job's jar on the class path of the main classes that are started afterwards. */
  public void replaceJobJar(Path jar) {
    classPath =
        classPath.replace(HOME.resolve("cli/target/reelhouse-job.jar").toString(), jar.toString());
  }

  /** Gives later main classes the JVM options that the launcher gives to {@code load}. */
  public void useBatchOptions() {
    javaOptions.add("@" + HOME.resolve("conf/jvm-batch.options"));
    javaOptions.add("-XX:CompilerDirectivesFile=" + HOME.resolve("conf/compiler-directives.json"));
    javaOptions.add("-XX:SharedArchiveFile=" + HOME.resolve("cli/target/spark-classes.jsa"));
  }

  /** Has the launcher build and archive what it lacks, so that no timed call does. */
  public void prepareLauncher() throws IOException, InterruptedException {
    time(launcher("--version"));
  }

  /** Runs {@code bin/reelhouse}, and returns the seconds that it took. */
  public double reelhouse(String heap, String... arguments)
      throws IOException, InterruptedException {
    ProcessBuilder process = launcher(arguments);
    process.environment().put("REELHOUSE_JAVA_OPTS", "-Xmx" + heap);
    return time(process);
  }

  /**
   * Returns a call of {@code bin/reelhouse} that uses this folder's sandbox and no other server.
   */
  public ProcessBuilder launcher(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "bash",
                "-c",
                exports + "\nexec \"$@\"",
                "-",
                HOME.resolve("bin/reelhouse").toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder process = new ProcessBuilder(command).directory(folder.toFile());
    process
        .environment()
        .keySet()
        .removeIf(key -> key.matches("(HADOOP|HIVE|YARN)_.*|REELHOUSE_.*(URL|LOG|CONFIG)"));
    return process;
  }

  /** Starts a group of the sandbox's servers, which stay up until this bench is closed. */
  public void startSandbox(String group) throws IOException, InterruptedException {
    time(launcher("sandbox", "up", group));
    time(launcher("sandbox", "env"));
    exports = output();
  }

  /** The settings of the sandbox's cluster. */
  public Configuration hadoop() {
    Configuration hadoop = new Configuration(false);
    for (String name : List.of("core", "hdfs", "hive")) {
      Path file = resolve("reelhouse-data/sandbox/conf/" + name + "-site.xml");
      hadoop.addResource(new org.apache.hadoop.fs.Path(file.toUri()));
    }
    return hadoop;
  }

  /** Runs a main class in its own JVM with Reelhouse's options, and returns the seconds it took. */
  public double java(String heap, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + HOME.resolve("conf/jvm.options"),
                "-Xmx" + heap,
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                classPath));
    command.addAll(javaOptions);
    command.add(main.getName());
    command.addAll(List.of(arguments));
    return time(new ProcessBuilder(command));
  }

  /** What the last process printed on standard output. */
  public String output() throws IOException {
    return Files.readString(resolve("stdout"));
  }

  @Override
  public void close() throws IOException {
    if (!exports.isEmpty()) {
      launcher("sandbox", "down")
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start()
          .onExit()
          .join();
    }
    FileUtils.deleteDirectory(folder.toFile());
  }

  public double time(ProcessBuilder process) throws IOException, InterruptedException {
    process.directory(folder.toFile());
    process.redirectOutput(resolve("stdout").toFile()).redirectError(resolve("stderr").toFile());
    long start = System.nanoTime();
    if (process.start().waitFor() != 0) {
      throw new IOException("A timed process failed:\n" + Files.readString(resolve("stderr")));
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
