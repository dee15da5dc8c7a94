package dev.reelhouse.online.relay;

import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.topics.Topics;

/** Runs before the jobs, so that a wrong setting is one clear line and not a loop of restarts. */
public final class Prepare {
  private Prepare() {}

  /** Takes the database. */
  public static void main(String[] args) {
    Program.run(() -> run(Topics.fromEnvironment(args[0]), Addresses.fromEnvironment(args[0])));
  }

  public static void run(Topics topics, Addresses addresses) {
    try (Mongo mongo = new Mongo(addresses)) {
      mongo.editions().require();
    }
    topics.create();
  }
}
