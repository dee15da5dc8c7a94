package dev.reelhouse.etl.inventory;

import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.FileFormat;
import dev.reelhouse.etl.format.avro.AvroFormat;
import dev.reelhouse.etl.format.blocks.BlockFormat;
import dev.reelhouse.etl.format.json.JsonFormat;
import dev.reelhouse.etl.format.orc.OrcFormat;
import dev.reelhouse.etl.format.parquet.ParquetFormat;
import dev.reelhouse.etl.format.text.TextFormat;
import dev.reelhouse.etl.format.workbook.Workbook;
import java.io.IOException;
import java.util.List;

/** The formats that can be loaded. */
public final class Formats {
  /** Text comes last, since it takes any file that no other format does. */
  static final List<FileFormat> ALL =
      List.of(
          new ParquetFormat(),
          new OrcFormat(),
          new AvroFormat(),
          new JsonFormat(),
          new BlockFormat(),
          new TextFormat());

  private Formats() {}

  /** The sheets of a workbook, as files of text. */
  static List<InputFile> sheets(InputFile workbook, Scratch scratch) throws IOException {
    return Workbook.sheets(workbook, scratch);
  }

  public static FileFormat of(InputFile file) throws IOException {
    for (FileFormat format : ALL) {
      if (format.recognises(file)) {
        return format;
      }
    }
    throw new IllegalStateException("No format takes " + file.name());
  }
}
