package dev.reelhouse.warehouse;

import org.jspecify.annotations.Nullable;

/** Invalid usage or input, as opposed to an operational failure. Commands exit with status 2. */
public final class RefusedException extends ReelhouseException {
  private static final long serialVersionUID = 1L;

  public RefusedException(String message) {
    super(message);
  }

  public RefusedException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
