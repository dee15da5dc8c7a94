package dev.reelhouse.cli.faults.sequences;

import java.util.regex.Pattern;

/** What befalls a writer at one of its steps. */
enum Fault {
  /** No later call of the writer reaches the file system or the metastore. */
  KILL(".*"),
  /** The driver stands still while it loses its lock and another writer does a whole command. */
  FREEZE("driver .*"),
  /** No file or folder can be made, and one that is being written is cut short. */
  FULL_DISK("\\w+ before (create|close|mkdirs) .*"),
  /** The metastore refuses every change. */
  METASTORE(".* metastore .*");

  private final Pattern steps;

  Fault(String steps) {
    this.steps = Pattern.compile(steps);
  }

  boolean canStrike(String step) {
    return steps.matcher(step).matches();
  }
}
