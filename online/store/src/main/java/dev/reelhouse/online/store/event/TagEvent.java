package dev.reelhouse.online.store.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;

/** A new tag, written {@code userId|movieId|tag|timestamp} with the tag URL-encoded. */
public record TagEvent(long userId, long movieId, String tag, long timestamp) {
  /** The keyword that marks a tag's line in the rating log. */
  public static final String KIND = "TAG";

  /**
   * Reads a line.
   *
   * @throws IllegalArgumentException with the reason, if it is malformed
   */
  public static TagEvent parse(String line) {
    EventFields fields = new EventFields(line, "tag");
    String tag = URLDecoder.decode(fields.value(), UTF_8).strip();
    if (tag.isEmpty()) {
      throw new IllegalArgumentException("the tag is empty");
    }
    return new TagEvent(fields.userId(), fields.movieId(), tag, fields.timestamp());
  }

  public String line() {
    return userId + "|" + movieId + "|" + URLEncoder.encode(tag, UTF_8) + "|" + timestamp;
  }
}
