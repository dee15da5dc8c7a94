package dev.reelhouse.etl.plan;

/** How a file stores its rows. */
public enum Format {
  /** Delimited text, including a workbook's sheet after conversion. */
  TEXT(""),
  /** The Netflix Prize's text: a movie's id and a colon, then a line for each of its ratings. */
  BLOCKS("a block for each movie"),
  JSON("JSON"),
  AVRO("Avro"),
  PARQUET("Parquet"),
  ORC("ORC");

  private final String label;

  Format(String label) {
    this.label = label;
  }

  /** Returns whether this is Parquet or ORC, which Spark's own readers read. */
  public boolean isColumnar() {
    return this == PARQUET || this == ORC;
  }

  @Override
  public String toString() {
    return label;
  }
}
