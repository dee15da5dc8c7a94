package dev.reelhouse.etl.format.records;

import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.FileFormat;
import dev.reelhouse.etl.format.Head;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** A format whose files store the names of their columns. A row's number is its line. */
public abstract class BinaryFormat implements FileFormat {
  private final String name;

  protected BinaryFormat(String name) {
    this.name = name;
  }

  /**
   * Reads the file's own description of itself.
   *
   * @param file the name that the user knows it by
   * @param spanBytes about how much one task should read, where the format leaves a choice
   */
  protected abstract Records open(String file, Path path, Configuration hadoop, long spanBytes)
      throws IOException;

  @Override
  public final Head head(InputFile file, Overrides overrides, Scratch scratch) throws IOException {
    return RecordSource.head(file, records(file, scratch, Long.MAX_VALUE), scratch);
  }

  @Override
  public final Source survey(
      InputFile file, Table table, Overrides overrides, Scratch scratch, long spanBytes)
      throws IOException {
    Records records = records(file, scratch, spanBytes);
    return RecordSource.of(
        name, RecordSource.head(file, records, scratch), records, table, overrides);
  }

  private Records records(InputFile file, Scratch scratch, long spanBytes) throws IOException {
    Path path = scratch.unpacked(file);
    return Refusals.unlessDamaged(
        file.name(), () -> open(file.name(), path, scratch.hadoop(), spanBytes));
  }
}
