package dev.reelhouse.sandbox;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Servers that go up and down together. */
interface Group {
  String name();

  List<Daemon> daemons();

  /** Starts those that are not running, and returns when all are ready. Keeps existing data. */
  void start() throws IOException, InterruptedException;

  /** By daemon, the program that runs, where it could be one of several. */
  default Map<String, String> programs() throws IOException {
    return Map.of();
  }

  /** Shell assignments that point commands at the running servers. */
  List<String> exports() throws IOException;
}
