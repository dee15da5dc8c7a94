package dev.reelhouse.sandbox;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Servers that are started and stopped together. */
interface Group {
  String name();

  List<Daemon> daemons();

  /** Starts those that are not running, and returns when all are ready. Keeps existing data. */
  void start() throws IOException, InterruptedException;

  /** Returns the program that each daemon runs, by daemon name, where there is a choice. */
  default Map<String, String> programs() throws IOException {
    return Map.of();
  }

  /** Returns shell assignments that point commands at the running servers. */
  List<String> exports() throws IOException;
}
