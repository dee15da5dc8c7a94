package dev.reelhouse.online.store.document;

import org.bson.codecs.pojo.annotations.BsonId;

/** A row of user_keys. */
public record UserKey(@BsonId String userKey, long userId) {}
