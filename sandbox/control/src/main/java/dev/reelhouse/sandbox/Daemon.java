package dev.reelhouse.sandbox;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * One server process, which outlives the command that starts it.
 *
 * @param ports the names of its ports; it is ready when the first one answers
 */
record Daemon(Layout layout, String name, List<String> ports) {
  private static final Duration START_TIMEOUT = Duration.ofMinutes(4);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(8);

  /** A variable that marks each daemon's processes, so that a reused pid is never taken for one. */
  private static final String MARK = "REELHOUSE_SANDBOX_DAEMON";

  boolean isRunning() {
    return process().isPresent();
  }

  Path log() {
    return layout.state().resolve("logs").resolve(name + ".log");
  }

  String describe() throws IOException {
    Optional<ProcessHandle> process = process();
    if (process.isPresent()) {
      return "up    "
          + (ports.isEmpty() ? " ".repeat(15) : "127.0.0.1:" + port())
          + "  pid "
          + process.get().pid();
    }
    return Files.exists(pidFile()) ? "died  see " + log() : "down";
  }

  void start(List<String> command, Map<String, String> environment) throws IOException {
    if (isRunning()) {
      return;
    }
    System.err.println("Starting " + name);
    // In a session of its own, it survives the terminal and a Ctrl-C there.
    List<String> detached = new ArrayList<>(command);
    Stream.of("/usr/bin/setsid", "/bin/setsid", "/usr/bin/nohup")
        .filter(tool -> new File(tool).canExecute())
        .findFirst()
        .ifPresent(tool -> detached.add(0, tool));
    ProcessBuilder builder = builder(detached);
    builder.environment().putAll(environment);
    Process process = builder.start();
    Files.createDirectories(pidFile().getParent());
    Files.writeString(pidFile(), Long.toString(process.pid()));
  }

  /** Runs a set-up command to completion, with its output in the daemon's log. */
  void prepare(List<String> command) throws IOException, InterruptedException {
    if (startHelper(command).waitFor() != 0) {
      throw new SandboxException("Cannot set up " + name + ". Its log is " + log());
    }
  }

  /** Starts a set-up process. If it is left running, stopping this daemon kills it. */
  Process startHelper(List<String> command) throws IOException {
    return builder(command).start();
  }

  void awaitPort() throws IOException, InterruptedException {
    int port = port();
    await(() -> answers(port));
  }

  void await(BooleanSupplier ready) throws InterruptedException {
    long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
    // Check the pid alone: the marker variable cannot be read while the process is in exec.
    while (recorded().filter(Daemon::isAlive).isPresent()) {
      if (ready.getAsBoolean()) {
        return;
      }
      if (System.nanoTime() - deadline > 0) {
        throw new SandboxException(
            "Cannot start "
                + name
                + ": it is not ready after "
                + START_TIMEOUT.toMinutes()
                + " minutes. Its log is "
                + log());
      }
      Thread.sleep(250);
    }
    throw new SandboxException("Cannot start " + name + ": it died. Its log is " + log());
  }

  /** Stops the daemons in reverse order, with their child processes, such as containers. */
  static void stopAll(List<Daemon> daemons) throws IOException, InterruptedException {
    for (int i = daemons.size() - 1; i >= 0; i--) {
      daemons.get(i).stop();
    }
  }

  private void stop() throws IOException, InterruptedException {
    process().ifPresent(ProcessHandle::destroy);
    long deadline = System.nanoTime() + STOP_TIMEOUT.toNanos();
    List<ProcessHandle> processTree = processTree();
    while (isRunning() && System.nanoTime() - deadline < 0) {
      Thread.sleep(100);
    }
    processTree.forEach(ProcessHandle::destroyForcibly);
    while (processTree.stream().anyMatch(Daemon::isAlive)) {
      Thread.sleep(50);
    }
    Files.deleteIfExists(pidFile());
  }

  /** Returns the daemon's process, its descendants, and orphans that inherited its marker. */
  private List<ProcessHandle> processTree() {
    return Stream.concat(
            process().stream().flatMap(own -> Stream.concat(Stream.of(own), own.descendants())),
            ProcessHandle.allProcesses().filter(this::isMarked))
        .toList();
  }

  private Optional<ProcessHandle> process() {
    return recorded().filter(found -> isMarked(found) || (!hasProc() && mentionsState(found)));
  }

  private Optional<ProcessHandle> recorded() {
    try {
      return ProcessHandle.of(Long.parseLong(Files.readString(pidFile()).strip()));
    } catch (IOException | NumberFormatException neverStarted) {
      return Optional.empty();
    }
  }

  private boolean isMarked(ProcessHandle process) {
    return ("\0" + procFile(process, "environ")).contains("\0" + MARK + "=" + pidFile() + "\0");
  }

  private boolean mentionsState(ProcessHandle process) {
    return process.info().commandLine().orElse("").contains(layout.state().toString());
  }

  /** Whether the process is running. A zombie is not, though it may stay listed forever. */
  private static boolean isAlive(ProcessHandle process) {
    return process.isAlive()
        && !procFile(process, "status").matches("(?s).*State:\\sZ.*Threads:\\s1\n.*");
  }

  private static boolean hasProc() {
    return Files.exists(Path.of("/proc/self/environ"));
  }

  private static String procFile(ProcessHandle process, String name) {
    try {
      byte[] bytes = Files.readAllBytes(Path.of("/proc", Long.toString(process.pid()), name));
      return new String(bytes, StandardCharsets.UTF_8);
    } catch (IOException goneOrNotOurs) {
      return "";
    }
  }

  private ProcessBuilder builder(List<String> command) throws IOException {
    Files.createDirectories(log().getParent());
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put(MARK, pidFile().toString());
    return builder
        .directory(layout.state().toFile())
        .redirectInput(new File("/dev/null"))
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.appendTo(log().toFile()));
  }

  private int port() throws IOException {
    return new Ports(layout).get(ports.get(0));
  }

  private Path pidFile() {
    return layout.state().resolve("pids").resolve(name + ".pid");
  }

  private static boolean answers(int port) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }
}
