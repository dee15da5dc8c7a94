package dev.reelhouse.sandbox.mongo;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.h2.H2Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bson.Document;
import org.bson.RawBsonDocument;

/**
 * Copies every collection and index in the stand-in's file to an empty MongoDB on loopback, and
 * fails unless all documents arrive. Arguments: FILE PORT.
 */
final class CopyToMongod {
  private static final Set<String> INTERNAL = Set.of("admin", "config", "local");
  private static final int WRITE_BYTES = 4 << 20;

  /**
   * The documents to read at a time. The stand-in does not limit a reply's size, and the driver's
   * limit of 48 MB holds only two documents of the largest size.
   */
  private static final int READ_DOCUMENTS = 2;

  private CopyToMongod() {}

  public static void main(String[] args) {
    MongoServer standIn = new MongoServer(new H2Backend(args[0]));
    try {
      standIn.bind("127.0.0.1", 0);
      try (MongoClient from = connect(standIn.getLocalAddress().getPort());
          MongoClient to = connect(Integer.parseInt(args[1]))) {
        for (String name : from.listDatabaseNames()) {
          if (!INTERNAL.contains(name)) {
            copyDatabase(from.getDatabase(name), to.getDatabase(name));
          }
        }
      }
    } finally {
      standIn.shutdownNow();
    }
  }

  private static MongoClient connect(int port) {
    return MongoClients.create("mongodb://127.0.0.1:" + port + "/?serverSelectionTimeoutMS=90000");
  }

  private static void copyDatabase(MongoDatabase from, MongoDatabase to) {
    for (String name : from.listCollectionNames()) {
      if (name.startsWith("system.")) {
        continue;
      }
      to.createCollection(name);
      copyDocuments(
          from.getCollection(name, RawBsonDocument.class),
          to.getCollection(name, RawBsonDocument.class));
      for (Document index : from.getCollection(name).listIndexes()) {
        if (!index.get("key", Document.class).keySet().equals(Set.of("_id"))) {
          index.keySet().removeAll(Set.of("ns", "v", "_id"));
          to.runCommand(new Document("createIndexes", name).append("indexes", List.of(index)));
        }
      }
    }
  }

  private static void copyDocuments(
      MongoCollection<RawBsonDocument> from, MongoCollection<RawBsonDocument> to) {
    List<RawBsonDocument> batch = new ArrayList<>();
    long bytes = 0;
    for (RawBsonDocument document : from.find().batchSize(READ_DOCUMENTS)) {
      batch.add(document);
      bytes += document.getByteBuffer().remaining();
      if (bytes >= WRITE_BYTES) {
        to.insertMany(batch);
        batch.clear();
        bytes = 0;
      }
    }
    if (!batch.isEmpty()) {
      to.insertMany(batch);
    }
    long expected = from.estimatedDocumentCount();
    long arrived = to.countDocuments();
    if (arrived != expected) {
      throw new IllegalStateException(
          "Cannot copy %s: %d of %d documents arrived"
              .formatted(from.getNamespace(), arrived, expected));
    }
  }
}
