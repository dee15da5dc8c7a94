package dev.reelhouse.etl.file;

/**
 * Input limits, set far above real data, so that a wrong or broken file is refused before it fills
 * memory or disk.
 */
public final class Limits {
  public static final int LINE_BYTES = 1 << 20;

  /** The most lines that one row's quoted text may span. */
  public static final int LINES_IN_A_ROW = 1_000;

  public static final int COLUMNS = 2_000;
  public static final int ARCHIVE_ENTRIES = 10_000;
  public static final int FOLDER_ENTRIES = 100_000;
  public static final int ARCHIVES_IN_ONE_ANOTHER = 2;
  public static final int JSON_DEPTH = 20;
  public static final int LOOKUP_ROWS = 1_000_000;

  /** The longest text id. It is what a MySQL key holds, so that every id can be exported. */
  public static final int ID_CHARACTERS = 191;

  /** The most kinds of event in a load. A column with more values holds something else. */
  public static final int KINDS = 1_000;

  public static final int KIND_CHARACTERS = 100;

  private static final long UNPACKED_BYTES = 100L << 30;
  private static final long ALWAYS_UNPACKED_BYTES = 64L << 20;
  private static final int UNPACKED_RATIO = 100;

  private Limits() {}

  /**
   * Refuses input that unpacks to more than 100 times its size, with 64 MB always allowed and 100
   * GB at most. Real rating files compress about fivefold.
   */
  public static void checkUnpacked(String name, long packed, long unpacked) {
    long limit = Math.max(ALWAYS_UNPACKED_BYTES, Math.min(UNPACKED_BYTES, packed * UNPACKED_RATIO));
    if (unpacked > limit) {
      throw Refusals.file(
          name,
          "it unpacks to more than " + (limit >> 20) + " MB, the limit for its size",
          "If it really is data, unpack it yourself and load the result");
    }
  }
}
