package dev.reelhouse.etl.parse;

import org.jspecify.annotations.Nullable;

/** Gathers the text ids of a chunk's good rows, and leaves out most repeats in little memory. */
final class ChunkKeys {
  private static final int MOST_RECENT = 1 << 18;

  private final PackedKeys keys = new PackedKeys();
  private @Nullable String[] recent = new String[1 << 8];

  void add(long number, String key) {
    if (keys.count() > recent.length / 4 && recent.length < MOST_RECENT) {
      recent = new String[4 * recent.length];
    }
    int slot = (int) number & (recent.length - 1);
    if (!key.equals(recent[slot])) {
      recent[slot] = key;
      keys.add(number, key);
    }
  }

  PackedKeys keys() {
    return keys;
  }
}
