package dev.reelhouse.cli.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/**
 * Hosts with the templates of {@code conf/cluster}. Each has its own network, processes and disk.
 * They are joined by a bridge that leads nowhere else.
 */
final class Hosts implements AutoCloseable {
  private static final Path SCRIPTS = Shell.ROOT.resolve("cli/src/test/hosts");

  private final Shell outside = Shell.temporary("hosts");
  private final Map<String, Process> hosts = new HashMap<>();
  private final Process bridge;

  Hosts() throws IOException {
    assertThat(outside.sh("unshare --net true && type ip ssh /usr/sbin/sshd").status())
        .as("Several hosts need root, iproute2 and OpenSSH")
        .isZero();
    outside
        .after("export JAVA_HOME='" + System.getProperty("java.home") + "'")
        .run(SCRIPTS.resolve("install"), Shell.ROOT)
        .ok();
    bridge =
        boot(
            "unshare",
            "--net",
            "bash",
            "-ec",
            "ip link add bridge0 type bridge; ip link set bridge0 up; echo booted >&2; cat");
    for (String name : List.of("master", "worker1", "worker2")) {
      add(name);
    }
  }

  static void eventually(ThrowingRunnable assertion) {
    Awaitility.await()
        .atMost(Duration.ofMinutes(4))
        .pollInterval(Duration.ofSeconds(2))
        .pollInSameThread()
        .dontCatchUncaughtExceptions()
        .untilAsserted(assertion);
  }

  void add(String name) throws IOException {
    hosts.put(
        name,
        boot(
            "unshare",
            "--net",
            "--mount",
            "--uts",
            "--pid",
            "--fork",
            "--mount-proc",
            SCRIPTS.resolve("boot").toString(),
            name));
    outside
        .run(
            "nsenter",
            "--net",
            "--target",
            bridge.pid(),
            "bash",
            "-ec",
            "ip link add to-%1$s type veth peer name eth0 netns %2$d; ip link set to-%1$s master bridge0; ip link set to-%1$s up"
                .formatted(name, first(name).pid()))
        .ok();
    on(name, "PATH+=:/usr/sbin:/sbin; ip addr add $(hostname -i)/24 dev eth0; ip link set eth0 up")
        .ok();
  }

  /** Runs lines of bash in the host's /var/lib, until one fails. */
  Shell.Result on(String host, String lines) {
    return start(host, lines).await();
  }

  Shell.Running start(String host, String lines) {
    String login =
        "source %s/profile; PATH+=:'%s/bin'; cd /var/lib\n".formatted(outside.folder(), Shell.ROOT);
    return outside.start(
        "nsenter",
        "--net",
        "--mount",
        "--uts",
        "--pid",
        "--target",
        first(host).pid(),
        "bash",
        "-ec",
        login + lines);
  }

  /** A file of a host's /var/lib. */
  Path file(String host, String name) {
    return outside.folder().resolve(host).resolve(name);
  }

  /** Hive's own server, which may bind to every address here. */
  void startMetastore() {
    start(
        "master",
        "exec java '@%1$s/conf/jvm.options' -Xmx512m %2$s -cp 'conf:%1$s/sandbox/hive/target/lib/*'"
                .formatted(Shell.ROOT, Shell.QUICK_JIT)
            + " -Ddatanucleus.schema.autoCreateAll=true -Dhive.metastore.schema.verification=false org.apache.hadoop.hive.metastore.HiveMetaStore");
    eventually(() -> on("master", "</dev/tcp/master/9083").ok());
  }

  void awaitDataNodes(int count) {
    eventually(
        () ->
            assertThat(on("master", "hdfs dfsadmin -report -live").out())
                .contains("Live datanodes (" + count + ")"));
  }

  /** A copy of what a database holds now. */
  PublishedRows published(String database) {
    on("master", "rm -rf copy; hdfs dfs -get /user/hive/warehouse/" + database + ".db copy").ok();
    return PublishedRows.in(file("master", "copy"));
  }

  /** Ends all its processes at once. Nothing answers at its address afterwards. */
  void kill(String host) {
    first(host).destroyForcibly();
    hosts.remove(host).onExit().join();
  }

  @Override
  public void close() {
    List.copyOf(hosts.keySet()).forEach(this::kill);
    bridge.destroy();
  }

  private ProcessHandle first(String host) {
    return hosts.get(host).children().findFirst().orElseThrow();
  }

  private Process boot(String... command) throws IOException {
    Process process = new ProcessBuilder(command).directory(outside.folder().toFile()).start();
    assertThat(process.errorReader().readLine()).isEqualTo("booted");
    return process;
  }
}
