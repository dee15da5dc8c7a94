package dev.reelhouse.online.relay;

import dev.reelhouse.online.store.Addresses;
import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.store.mongo.Mongo;
import dev.reelhouse.online.topics.Topics;

/** Runs before the jobs, so that a wrong setting is one clear line and not a loop of restarts. */
final class Prepare {
  private Prepare() {}

  /** Takes the database. */
  public static void main(String[] args) {
    Program.run(
        () -> {
          Topics topics = Topics.fromEnvironment(args[0]);
          try (Mongo mongo = new Mongo(Addresses.fromEnvironment(args[0]))) {
            mongo.editions().require();
          }
          topics.create();
        });
  }
}
