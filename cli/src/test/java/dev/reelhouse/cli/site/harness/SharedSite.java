package dev.reelhouse.cli.site.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.cli.harness.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/**
 * One site for all the tests in a JVM: the sandbox's online group, {@link TwoCamps} published to
 * it, and a server. It starts on first use, and stops with the JVM.
 */
public final class SharedSite {
  /** For {@code @ResourceLock}, since tests stop its servers. */
  public static final String LOCK = "site";

  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static SharedSite site;

  private final Shell plain = Shell.in("site");
  private Shell shell;
  private Shell.Running server;
  private volatile String address;

  public static synchronized SharedSite get() throws IOException {
    if (site == null) {
      site = new SharedSite();
      Runtime.getRuntime().addShutdownHook(new Thread(site::stop));
      site.startDaemons();
      TwoCamps.write(site.plain.folder().resolve("input"));
      site.shell
          .run(
              "reelhouse",
              "run",
              "--input",
              "input",
              "--model",
              "blend",
              "--lambda",
              1.4,
              "--effort",
              "quick",
              "--rank",
              4,
              "--min-ratings",
              5)
          .ok();
      site.shell.run("reelhouse", "publish").ok();
      site.startServer();
    }
    return site;
  }

  /** The URL of the developer's own server of that kind, to be used in place of the sandbox's. */
  public static Optional<String> own(String kind) {
    return Optional.ofNullable(System.getenv("REELHOUSE_TEST_" + kind + "_URL"));
  }

  /** Repeats an assertion until it holds, for a bounded time. */
  public static void eventually(ThrowingRunnable assertion) {
    Awaitility.await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(300))
        .pollInSameThread()
        .dontCatchUncaughtExceptions()
        .untilAsserted(assertion);
  }

  public static void kill(ProcessHandle process) {
    process.destroyForcibly();
    eventually(() -> assertThat(SharedSandbox.commandLine(process)).isEmpty());
  }

  public Shell shell() {
    return shell;
  }

  /** For a site of another database, which a developer's own servers may not have. */
  public Shell sandboxShell() {
    return plain.after(plain.run("reelhouse", "sandbox", "env").ok());
  }

  public Visitor anonymous() {
    return new Visitor(address, "");
  }

  /** The same user, at the server that is running now. */
  public Visitor again(Visitor user) {
    return new Visitor(address, user.token());
  }

  public String variable(String name) {
    return shell.run("printenv", name).ok().strip();
  }

  /** The server's own Java process, under the launcher's. */
  public ProcessHandle server() {
    return server.process().children().findFirst().orElseThrow();
  }

  public ProcessHandle daemon(String name) throws IOException {
    Path pid = plain.folder().resolve("reelhouse-data/sandbox/pids/" + name + ".pid");
    return ProcessHandle.of(Long.parseLong(Files.readString(pid))).orElseThrow();
  }

  /** Those that are not running. */
  public void startDaemons() {
    plain.run("reelhouse", "sandbox", "up", "online").ok();
    StringBuilder exports = new StringBuilder(plain.run("reelhouse", "sandbox", "env").ok());
    for (String kind : List.of("MONGO", "SEARCH")) {
      own(kind)
          .ifPresent(
              url ->
                  exports.append(
                      "export REELHOUSE_%s_URL='%s'\n".formatted(kind, url.replace("'", "'\\''"))));
    }
    shell = new Shell(plain.folder(), exports.toString());
  }

  public void startServer() {
    server = shell.start("reelhouse", "serve", "--port", 0);
    address = addressOf(server);
  }

  /** Waits until the server listens. */
  public static String addressOf(Shell.Running server) {
    eventually(() -> assertThat(server.out()).as(server::err).contains("http://").endsWith("\n"));
    return server.out().replaceFirst("(?s).* at ", "").strip();
  }

  private void stop() {
    if (server != null) {
      server.process().destroy();
      server.await();
    }
    plain.run("reelhouse", "sandbox", "down").ok();
  }
}
