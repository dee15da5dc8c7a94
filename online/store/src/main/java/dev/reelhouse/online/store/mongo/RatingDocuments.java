package dev.reelhouse.online.store.mongo;

import dev.reelhouse.online.store.event.RatingEvent;
import java.util.ArrayList;
import java.util.List;
import org.bson.BsonReader;
import org.bson.BsonType;
import org.bson.RawBsonDocument;

/** Reads a user's document of {@link LiveRatings}, which may be long, straight from its bytes. */
final class RatingDocuments {
  static final String MOVIES = "movies";

  private RatingDocuments() {}

  static long userId(RawBsonDocument user) {
    return user.getNumber("_id").longValue();
  }

  /** The last event for each movie, in no order. */
  static List<RatingEvent> events(RawBsonDocument user) {
    long userId = userId(user);
    List<RatingEvent> events = new ArrayList<>();
    try (BsonReader movies = user.getDocument(MOVIES).asBsonReader()) {
      movies.readStartDocument();
      while (movies.readBsonType() != BsonType.END_OF_DOCUMENT) {
        events.add(event(userId, Long.parseLong(movies.readName().substring(1)), movies));
      }
    }
    return events;
  }

  private static RatingEvent event(long userId, long movieId, BsonReader fields) {
    Double rating = null;
    long timestamp = 0;
    fields.readStartDocument();
    while (fields.readBsonType() != BsonType.END_OF_DOCUMENT) {
      String name = fields.readName();
      if (name.equals("timestamp")) {
        timestamp = fields.readInt64();
      } else if (name.equals("rating") && fields.getCurrentBsonType() != BsonType.NULL) {
        rating = fields.readDouble();
      } else {
        fields.skipValue();
      }
    }
    fields.readEndDocument();
    return new RatingEvent(userId, movieId, rating, timestamp);
  }
}
