package dev.reelhouse.etl;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.io.EOFException;

/** The shapes that this module's refusals take. */
final class Refusals {
  private Refusals() {}

  static RefusedException file(String name, String reason, String advice) {
    return new RefusedException("Cannot load " + name + ": " + reason + ". " + advice + ".");
  }

  static RefusedException damaged(String name, Exception cause) {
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

  static RefusedException option(String option, String value, String expected) {
    return new RefusedException(Wording.wrongOption(option, value, expected));
  }
}
