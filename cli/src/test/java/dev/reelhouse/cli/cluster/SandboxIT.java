package dev.reelhouse.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.SharedSandbox;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.Sockets;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.SAME_THREAD)
@Thorough
class SandboxIT {
  private final Shell shell = SharedSandbox.shell();

  @Test
  void downLeavesNoProcessAndUpKeepsTheDataAndAvoidsATakenPort() throws IOException {
    shell.run("hdfs", "dfs", "-put", Shell.ROOT.resolve("LICENSE").toUri(), "/kept").ok();
    hive("CREATE DATABASE kept");
    String status = shell.run("reelhouse", "sandbox", "status").ok();
    List<ProcessHandle> processes = SharedSandbox.processes();
    assertThat(processes).hasSizeGreaterThanOrEqualTo(6);
    assertThat(Sockets.listeningIn(processes)).hasSize(16).allMatch(Sockets::isLoopback);

    shell.run("reelhouse", "sandbox", "down").ok();
    assertThat(processes).allMatch(process -> SharedSandbox.commandLine(process).isEmpty());

    try (ServerSocket taken = occupy(status, "namenode")) {
      Shell.Result refused = shell.run("reelhouse", "sandbox", "up");
      assertThat(refused.status()).isEqualTo(1);
      assertThat(refused.err()).contains("port " + taken.getLocalPort() + " is taken");
    }
    try (ServerSocket taken = occupy(status, "hiveserver2")) {
      Shell.Result up = shell.run("reelhouse", "sandbox", "up");
      assertThat(up.ok()).doesNotContain(":" + taken.getLocalPort());
      assertThat(up.err()).contains("hiveserver2 moves to");
    }
    assertThat(shell.run("hdfs", "dfs", "-cat", "/kept").ok()).contains("Apache License");
    assertThat(hive("SHOW DATABASES")).contains("kept");
  }

  @Test
  void pointsToTheLogOfADaemonThatDiesAndFormatsNothing() throws IOException {
    Path data = Files.createDirectory(shell.folder().resolve("damaged"));
    Path names = Files.createDirectories(data.resolve("sandbox/namenode"));
    Path evidence = Files.writeString(names.resolve("evidence"), "mine");

    Shell.Result up = shell.run("reelhouse", "sandbox", "up", "--data-dir", data);

    assertThat(up.status()).isEqualTo(1);
    assertThat(up.err()).contains("it died. Its log is " + data + "/sandbox/logs/namenode.log");
    assertThat(names.toFile().list()).containsExactly(evidence.getFileName().toString());
    assertThat(shell.run("reelhouse", "sandbox", "status", "--data-dir", data).ok())
        .doesNotContain(" up ");
  }

  private static String hive(String query) {
    String call = "reelhouse sql --database default --hive-url $REELHOUSE_HIVE_URL \"$1\"";
    return SharedSandbox.shell().run("bash", "-c", call, "-", query).ok();
  }

  private static ServerSocket occupy(String status, String daemon) throws IOException {
    Matcher port = Pattern.compile(daemon + " +up +127.0.0.1:(\\d+)").matcher(status);
    assertThat(port.find()).isTrue();
    return new ServerSocket(Integer.parseInt(port.group(1)), 1, InetAddress.getLoopbackAddress());
  }
}
