package dev.reelhouse.sandbox.mongo;

import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.h2.H2Backend;

/** Runs the stand-in for MongoDB on loopback. Arguments: FILE PORT. */
final class LoopbackMongo {
  private LoopbackMongo() {}

  public static void main(String[] args) {
    MongoServer server = new MongoServer(new H2Backend(args[0]));
    Runtime.getRuntime().addShutdownHook(new Thread(server::shutdownNow));
    server.bind("127.0.0.1", Integer.parseInt(args[1]));
  }
}
