package dev.reelhouse.online.store.mongo;

import static java.util.Objects.requireNonNull;

import com.mongodb.WriteConcern;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.Updates;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bson.Document;
import org.bson.conversions.Bson;

/**
 * A transactional outbox: the stored events that may not be in the rating log yet. The write that
 * stores an event also adds it here, so a crash cannot separate the two.
 */
public final class Outbox {
  /** An event's line, and the document that holds it. */
  public record Entry(Object id, String line) {}

  static final String FIELD = "unlogged";

  private final MongoCollection<Document> documents;
  private final String kind;

  Outbox(MongoCollection<Document> documents, String kind) {
    this.documents = documents;
    this.kind = kind;
  }

  static Bson add(String line) {
    return Updates.push(FIELD, line);
  }

  /** Returns the keyword that marks this outbox's events in the rating log. */
  public String kind() {
    return kind;
  }

  public List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (Document holder :
        documents.find(Filters.gt(FIELD, "")).projection(Projections.include(FIELD))) {
      holder
          .getList(FIELD, String.class)
          .forEach(line -> entries.add(new Entry(requireNonNull(holder.get("_id")), line)));
    }
    return entries;
  }

  /** Adds entries to documents that exist, unless they are there already. */
  void put(List<Entry> entries) {
    entries.forEach(
        entry ->
            documents.updateOne(Filters.eq(entry.id()), Updates.addToSet(FIELD, entry.line())));
  }

  /** Removes entries. Call it only after their lines are synced to the rating log. */
  public void remove(List<Entry> logged) {
    Map<Object, List<String>> lines =
        logged.stream()
            .collect(
                Collectors.groupingBy(
                    Entry::id, Collectors.mapping(Entry::line, Collectors.toList())));
    List<UpdateOneModel<Document>> updates = new ArrayList<>();
    lines.forEach(
        (id, own) ->
            updates.add(new UpdateOneModel<>(Filters.eq(id), Updates.pullAll(FIELD, own))));
    if (!updates.isEmpty()) {
      // A weak write concern is enough: if this write is lost, the events are only logged again.
      documents.withWriteConcern(WriteConcern.W1).bulkWrite(updates);
    }
  }

  void createIndex() {
    documents.createIndex(Indexes.ascending(FIELD));
  }
}
