package dev.reelhouse.cli.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** The TCP listeners of processes, from Linux's /proc. Addresses are in its hexadecimal form. */
public final class Sockets {
  private static final String LISTENING = "0A";

  private Sockets() {}

  public static List<String> listeningIn(List<ProcessHandle> processes) throws IOException {
    Set<String> open = new HashSet<>();
    for (ProcessHandle process : processes) {
      File[] descriptors = new File("/proc/" + process.pid() + "/fd").listFiles();
      for (File descriptor : descriptors == null ? new File[0] : descriptors) {
        try {
          open.add(Files.readSymbolicLink(descriptor.toPath()).toString());
        } catch (IOException e) {
          // Closed since it was listed.
        }
      }
    }
    List<String> addresses = new ArrayList<>();
    for (Path table : Stream.of("tcp", "tcp6").map(name -> Path.of("/proc/net", name)).toList()) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] fields = line.strip().split("\\s+");
        if (fields[3].equals(LISTENING) && open.contains("socket:[" + fields[9] + "]")) {
          addresses.add(fields[1]);
        }
      }
    }
    return addresses;
  }

  /** 127.0.0.1, the same mapped into IPv6, or ::1. */
  public static boolean isLoopback(String address) {
    return address.matches("((0{16}FFFF0000)?0100007F|0{24}01000000):.*");
  }

  /** For a server that cannot choose its own. */
  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  public static void awaitListening(Shell.Running server, int port) {
    Awaitility.await()
        .atMost(Duration.ofMinutes(3))
        .pollInSameThread()
        .dontCatchUncaughtExceptions()
        .failFast(() -> assertThat(server.process().isAlive()).as(server::err).isTrue())
        .until(
            () -> listeningIn(List.of(server.process().toHandle())),
            open -> open.stream().anyMatch(address -> address.endsWith(":%04X".formatted(port))));
  }
}
