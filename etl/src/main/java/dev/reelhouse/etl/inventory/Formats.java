package dev.reelhouse.etl.inventory;

import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.format.FileFormat;
import dev.reelhouse.etl.format.parquet.ParquetFormat;
import dev.reelhouse.etl.format.text.TextFormat;
import java.io.IOException;
import java.util.List;

/** The formats that can be loaded. */
public final class Formats {
  /** Text comes last, since it takes any file that no other format does. */
  static final List<FileFormat> ALL = List.of(new ParquetFormat(), new TextFormat());

  private Formats() {}

  public static FileFormat of(InputFile file) throws IOException {
    for (FileFormat format : ALL) {
      if (format.recognises(file)) {
        return format;
      }
    }
    throw new IllegalStateException("No format takes " + file.name());
  }
}
