package dev.reelhouse.online.server.http;

import java.util.regex.Pattern;

/** Validates text that users enter and others may see. */
public final class PlainText {
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]");

  private PlainText() {}

  /**
   * Returns the stripped text, and answers 400 if it is blank or has line breaks or control
   * characters.
   */
  public static String require(String field, String text) {
    if (text.isBlank() || UNPRINTABLE.matcher(text).find()) {
      throw Problems.badRequest("Give a " + field + " of one line, with no control characters.");
    }
    return text.strip();
  }
}
