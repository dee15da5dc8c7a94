package dev.reelhouse.online.store;

import org.bson.codecs.pojo.annotations.BsonId;

import dev.reelhouse.modeling.scoring.Suggestion;
import java.util.List;

/** A user's real-time list. */
public record UserList(@BsonId long userId, List<Suggestion> items) {}
