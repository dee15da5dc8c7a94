package dev.reelhouse.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.benchmarks.harness.Bench;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A trained, published and served site on a sandbox of its own. */
final class RunningSite implements AutoCloseable {
  private final Bench bench = new Bench();
  private final List<Process> processes = new ArrayList<>();

  RunningSite() throws IOException {
    System.setProperty("http.maxConnections", "100");
  }

  /** Trains on the input, publishes and starts the site, and returns an anonymous client. */
  SiteClient open(Path input) throws IOException, InterruptedException {
    bench.startSandbox("online");
    bench.time(bench.launcher("run", "--input", input.toAbsolutePath().toString()));
    bench.time(bench.launcher("publish"));
    return new SiteClient(start("serve", "--port", "0").replaceFirst(".* at ", ""), "");
  }

  /** The variables that name the sandbox's servers. */
  Map<String, String> variables() throws IOException, InterruptedException {
    bench.time(bench.launcher("sandbox", "env"));
    return Pattern.compile("(REELHOUSE_\\w+)='?([^'\\n]*)")
        .matcher(bench.output())
        .results()
        .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2)));
  }

  /** Starts a long-running command, and returns its first line of output. */
  String start(String... arguments) throws IOException {
    Process process =
        bench.launcher(arguments).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    processes.add(process);
    String line = process.inputReader(UTF_8).readLine();
    if (line == null) {
      throw new IOException("`reelhouse " + arguments[0] + "` ended at its start.");
    }
    return line;
  }

  /** Returns the stream's backlog, which is the last line of {@code status}. */
  String lag() throws IOException, InterruptedException {
    bench.time(bench.launcher("status"));
    return bench.output().replaceFirst("(?s).*\nStream", "Stream").strip();
  }

  /** What the server's heap holds after a full collection. */
  long serverMegabytes() throws IOException, InterruptedException {
    long server = processes.get(0).children().findFirst().orElseThrow().pid();
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    bench.time(new ProcessBuilder(jcmd, Long.toString(server), "GC.class_histogram"));
    return Long.parseLong(bench.output().strip().replaceFirst("(?s).*\\s", "")) >> 20;
  }

  @Override
  public void close() throws IOException {
    processes.forEach(Process::destroy);
    processes.forEach(process -> process.onExit().join());
    bench.close();
  }
}
