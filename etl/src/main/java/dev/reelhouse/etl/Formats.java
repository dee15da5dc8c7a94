package dev.reelhouse.etl;

import java.io.IOException;
import java.util.List;

/** The formats that can be loaded. */
final class Formats {
  /** Text comes last, since it takes any file that no other format does. */
  static final List<FileFormat> ALL = List.of(new ParquetFormat(), new TextFormat());

  private Formats() {}

  static FileFormat of(InputFile file) throws IOException {
    for (FileFormat format : ALL) {
      if (format.recognises(file)) {
        return format;
      }
    }
    throw new IllegalStateException("No format takes " + file.name());
  }
}
