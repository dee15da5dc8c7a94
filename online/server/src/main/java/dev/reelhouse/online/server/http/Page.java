package dev.reelhouse.online.server.http;

import static java.util.Objects.requireNonNullElse;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of a list that a request asks for. */
public record Page(@Nullable Integer limit, @Nullable Integer offset) {
  private static final int USUAL = 10;
  private static final int LONGEST = 1000;

  public int size() {
    int size = requireNonNullElse(limit, USUAL);
    if (size < 1 || size > LONGEST) {
      throw Problems.badRequest("Give a limit from 1 to " + LONGEST + ".");
    }
    return size;
  }

  public int start() {
    int start = requireNonNullElse(offset, 0);
    if (start < 0) {
      throw Problems.badRequest("Give an offset of 0 or more.");
    }
    return start;
  }

  public <T> Stream<T> of(Stream<T> all) {
    return all.skip(start()).limit(size());
  }
}
