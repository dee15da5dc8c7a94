package dev.reelhouse.sandbox;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.concurrent.ThreadLocalRandom;

/** Named loopback ports, chosen once and kept from one start to the next while they are free. */
final class Ports {
  /** The lowest port to choose. The range lies below the system's ephemeral ports. */
  private static final int LOWEST = 20_000;

  private static final int HIGHEST = 32_000;

  private final Path file;
  private final Properties ports = new Properties();

  Ports(Layout layout) throws IOException {
    file = layout.state().resolve("ports.properties");
    if (Files.exists(file)) {
      try (Reader in = Files.newBufferedReader(file)) {
        ports.load(in);
      }
    }
  }

  int get(String name) {
    return Integer.parseInt(ports.getProperty(name, "0"));
  }

  boolean isTaken(String name) {
    return get(name) != 0 && !isFree(get(name));
  }

  /** Assigns a free port to the name, and keeps its present one if that is free. */
  void claim(String name) throws IOException {
    int old = get(name);
    if (old != 0 && isFree(old)) {
      return;
    }
    int port;
    do {
      port = ThreadLocalRandom.current().nextInt(LOWEST, HIGHEST);
    } while (ports.containsValue(Integer.toString(port)) || !isFree(port));
    if (old != 0) {
      System.err.println("Port " + old + " is taken, so " + name + " moves to " + port + ".");
    }
    ports.setProperty(name, Integer.toString(port));
    try (Writer out = Files.newBufferedWriter(file)) {
      ports.store(out, "The sandbox's ports on 127.0.0.1");
    }
  }

  /**
   * Tests the port by binding, not connecting, so that someone else's server is never contacted.
   */
  static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.setReuseAddress(true);
      socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
      return true;
    } catch (IOException taken) {
      return false;
    }
  }
}
