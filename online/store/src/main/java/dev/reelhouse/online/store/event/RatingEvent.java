package dev.reelhouse.online.store.event;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A rating or its removal, written {@code userId|movieId|rating|timestamp}.
 *
 * @param rating null for a removal, whose field is empty
 * @param timestamp seconds since 1970
 */
public record RatingEvent(long userId, long movieId, @Nullable Double rating, long timestamp)
    implements Serializable {
  /** The keyword that marks a rating's line in the rating log. */
  public static final String KIND = "RATING";

  public static final Comparator<RatingEvent> LATEST_FIRST =
      Comparator.comparingLong(RatingEvent::timestamp)
          .reversed()
          .thenComparingLong(RatingEvent::movieId);

  private static final Pattern NUMBER_OR_NOTHING = Pattern.compile("(-?\\d{1,9}(\\.\\d{1,17})?)?");

  /**
   * Reads a line.
   *
   * @throws IllegalArgumentException with the reason, if it is malformed
   */
  public static RatingEvent parse(String line) {
    EventFields fields = new EventFields(line, "rating");
    String rating = fields.value();
    if (!NUMBER_OR_NOTHING.matcher(rating).matches()) {
      throw new IllegalArgumentException("the rating is not a number");
    }
    return new RatingEvent(
        fields.userId(),
        fields.movieId(),
        rating.isEmpty() ? null : Double.valueOf(rating),
        fields.timestamp());
  }

  public String line() {
    String value = rating == null ? "" : BigDecimal.valueOf(rating).toPlainString();
    return userId + "|" + movieId + "|" + value + "|" + timestamp;
  }
}
