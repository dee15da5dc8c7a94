package dev.reelhouse.online.store.document;

import java.util.List;
import org.bson.codecs.pojo.annotations.BsonId;

/** Up to {@link #LENGTH} places of a month's chart, which may be too long for one document. */
public record ChartPart(@BsonId String id, List<Place> places) {
  public static final int LENGTH = 250;

  /** A movie, with its ratings and events in the month. */
  public record Place(long movieId, long count) {}

  /** The id of the part that holds a place, counted from zero. */
  public static String idOf(int month, long place) {
    return month + "-" + place / LENGTH;
  }
}
