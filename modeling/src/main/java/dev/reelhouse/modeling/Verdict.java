package dev.reelhouse.modeling;

/**
 * How new models compare with the published ones.
 *
 * @param keepsPublished whether the new ones are clearly worse, and so are not published
 * @param text whole sentences; empty if no comparison was called for
 */
public record Verdict(boolean keepsPublished, String text) {
  /** Nothing is published yet, or the user wants it replaced. */
  static final Verdict NONE = new Verdict(false, "");

  static Verdict notCompared(String reason) {
    return new Verdict(false, "Could not compare with the model published before: " + reason + ".");
  }
}
