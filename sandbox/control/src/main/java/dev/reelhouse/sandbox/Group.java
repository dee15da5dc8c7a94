package dev.reelhouse.sandbox;

import java.io.IOException;
import java.util.List;

/** Servers that go up and down together. */
interface Group {
  String name();

  List<Daemon> daemons();

  /** Starts those that are not running, and returns when all are ready. Keeps existing data. */
  void start() throws IOException, InterruptedException;

  /** Shell assignments that point commands at the running servers. */
  List<String> exports() throws IOException;
}
