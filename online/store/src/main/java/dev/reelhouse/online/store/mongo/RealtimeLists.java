package dev.reelhouse.online.store.mongo;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.ReplaceOneModel;
import com.mongodb.client.model.ReplaceOptions;
import dev.reelhouse.modeling.scoring.Suggestion;
import dev.reelhouse.online.store.document.UserList;
import java.util.List;

/** The lists that the stream job makes. */
public final class RealtimeLists {
  private final MongoCollection<UserList> lists;

  RealtimeLists(MongoCollection<UserList> lists) {
    this.lists = lists;
  }

  public List<Suggestion> of(long userId) {
    UserList list = lists.find(Filters.eq(userId)).first();
    return list == null ? List.of() : list.items();
  }

  public void store(List<UserList> changed) {
    ReplaceOptions upsert = new ReplaceOptions().upsert(true);
    if (!changed.isEmpty()) {
      lists.bulkWrite(
          changed.stream()
              .map(list -> new ReplaceOneModel<>(Filters.eq(list.userId()), list, upsert))
              .toList());
    }
  }
}
