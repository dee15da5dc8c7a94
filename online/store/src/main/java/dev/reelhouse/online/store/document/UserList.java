package dev.reelhouse.online.store.document;

import dev.reelhouse.modeling.scoring.Suggestion;
import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;

/** A user's real-time list. */
public record UserList(@BsonId long userId, List<Suggestion> items) {}
