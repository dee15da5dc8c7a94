package dev.reelhouse.etl.read;

/** The rows that one task reads, of one file or of several. */
public interface TaskRows extends RowReader {
  /** Returns the index, among the files being read, of the file that the last row came from. */
  int file();

  /** Returns a number that changes whenever reading jumps to another file or span. */
  int part();
}
