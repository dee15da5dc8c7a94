package dev.reelhouse.online.store.document;

import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;

/**
 * Up to {@link #LENGTH} consecutive entries of a month's chart. A whole chart may be too long for
 * one document.
 */
public record ChartPart(@BsonId String id, List<Place> places) {
  public static final int LENGTH = 250;

  /** A movie, with its number of ratings and events in the month. */
  public record Place(long movieId, long count) {}

  /** Returns the id of the part that holds a zero-based position in the chart. */
  public static String idOf(int month, long place) {
    return month + "-" + place / LENGTH;
  }
}
