package dev.reelhouse.etl.refusal;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.io.EOFException;

/** The shapes that this module's refusals take. */
public final class Refusals {
  private Refusals() {}

  public static RefusedException file(String name, String reason, String advice) {
    return new RefusedException("Cannot load " + name + ": " + reason + ". " + advice + ".");
  }

  public static RefusedException damaged(String name, Exception cause) {
    String detail =
        cause instanceof EOFException || cause.getMessage() == null
            ? "it ends early"
            : cause.getMessage();
    return new RefusedException(
        "Cannot load "
            + name
            + ": it is damaged or truncated ("
            + Wording.shorten(detail)
            + "). Download or copy it again.",
        cause);
  }

  public static RefusedException option(String option, String value, String expected) {
    return new RefusedException(Wording.wrongOption(option, value, expected));
  }
}
