package dev.reelhouse.etl.format;

import java.io.Serializable;

/**
 * The part of a file that one task reads.
 *
 * @param offset where its first line starts, in bytes
 * @param endLine the first line of the next span
 */
public record Span(long offset, long firstLine, long endLine) implements Serializable {
  public static final Span WHOLE_FILE = new Span(0, 1, Long.MAX_VALUE);
}
