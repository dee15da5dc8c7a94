package dev.reelhouse.online.server.http;

import java.util.regex.Pattern;

/** The rule for text that users give and others may see. */
public final class PlainText {
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]");

  private PlainText() {}

  /** The text without spaces around it. */
  public static String require(String field, String text) {
    if (text.isBlank() || UNPRINTABLE.matcher(text).find()) {
      throw Problems.badRequest("Give a " + field + " of one line, with no control characters.");
    }
    return text.strip();
  }
}
