package dev.reelhouse.warehouse;

import org.jspecify.annotations.Nullable;

/** A failure whose message is all that a user needs: "Cannot X: reason. What to do." */
public class ReelhouseException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ReelhouseException(String message) {
    super(message);
  }

  public ReelhouseException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
