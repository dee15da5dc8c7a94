package dev.reelhouse.online.store.document;

import org.bson.codecs.pojo.annotations.BsonId;

/**
 * A month that has a chart.
 *
 * @param month as yyyyMM, in UTC
 * @param count the number of ratings and events in the month
 */
public record Month(@BsonId int month, long movieCount, long count) {}
