package dev.reelhouse.online.store.mongo;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;
import org.bson.types.ObjectId;

/** The queue of movies whose site tags have changed, and that must be indexed again for search. */
public final class RetaggedMovies {
  /** One change. A movie may have several, so that removing one never hides a later one. */
  public record Entry(@BsonId ObjectId id, long movieId) {}

  private final MongoCollection<Entry> entries;

  RetaggedMovies(MongoCollection<Entry> entries) {
    this.entries = entries;
  }

  public void add(Collection<Long> movieIds) {
    if (!movieIds.isEmpty()) {
      entries.insertMany(movieIds.stream().map(id -> new Entry(new ObjectId(), id)).toList());
    }
  }

  public List<Entry> first(int limit) {
    return entries.find().limit(limit).into(new ArrayList<>());
  }

  public void remove(List<Entry> indexed) {
    entries.deleteMany(Filters.in("_id", indexed.stream().map(Entry::id).toList()));
  }
}
