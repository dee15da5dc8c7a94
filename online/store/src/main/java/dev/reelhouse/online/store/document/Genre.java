package dev.reelhouse.online.store.document;

import org.bson.codecs.pojo.annotations.BsonId;

/** A row of genre_stats. */
public record Genre(@BsonId String genre, long ratingCount, double avgRating) {}
