package dev.reelhouse.modeling.compare;

/**
 * How new models compare with the published ones.
 *
 * @param keepsPublished whether the new ones are clearly worse, and so are not published
 * @param text whole sentences; empty if there was no comparison
 */
public record Verdict(boolean keepsPublished, String text) {
  /** No comparison was needed, or too few users have test rows for one. */
  public static final Verdict NONE = new Verdict(false, "");
}
