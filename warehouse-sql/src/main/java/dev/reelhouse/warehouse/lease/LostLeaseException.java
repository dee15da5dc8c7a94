package dev.reelhouse.warehouse.lease;

import dev.reelhouse.warehouse.ReelhouseException;

/** Another writer has taken over from this one. */
public final class LostLeaseException extends ReelhouseException {
  private static final long serialVersionUID = 1;

  LostLeaseException(String database) {
    super(
        "Cannot publish to "
            + database
            + ": this command lost its lock, as one does that is paused for over a minute, and"
            + " another has taken over. It has published nothing. Run it again.");
  }
}
