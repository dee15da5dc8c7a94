package dev.reelhouse.etl.format.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Header;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.file.Scratch;
import dev.reelhouse.etl.format.FileFormat;
import dev.reelhouse.etl.format.Overrides;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.warehouse.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.schema.Type;

/** Parquet files, whose values pass the same rules as text does. */
public final class ParquetFormat implements FileFormat {
  /** Spark puts the name of the codec before the last ending. */
  @Override
  public List<String> extensions() {
    return List.of("parquet", "parq", "pq", "snappy", "zstd");
  }

  @Override
  public boolean recognises(InputFile file) throws IOException {
    return new String(file.start(), ISO_8859_1).startsWith("PAR1");
  }

  /** Empty too for a file inside a zip, whose footer is out of reach. */
  @Override
  public Optional<Table> tableByHeader(InputFile file, Overrides overrides, Configuration hadoop)
      throws IOException {
    if (file.path().isEmpty()) {
      return Optional.empty();
    }
    try (ParquetFileReader reader = ParquetRows.openFile(file.name(), file.path().get(), hadoop)) {
      return Header.readAny(names(reader)).map(Columns::table);
    }
  }

  @Override
  public Optional<Table> tableByContent(
      InputFile file, Optional<Table> hint, Overrides overrides, Configuration hadoop)
      throws IOException {
    return file.path().isEmpty() ? hint : tableByHeader(file, overrides, hadoop);
  }

  /** Reads the footer, and makes a span of each row group. */
  @Override
  public Source survey(
      InputFile file, Table table, Overrides overrides, Scratch scratch, long spanBytes)
      throws IOException {
    Optional<Path> inPlace =
        file.isPacked() ? Optional.empty() : file.path().filter(scratch::reaches);
    Path path;
    try (InputStream content = file.unpacked()) {
      path = inPlace.isPresent() ? inPlace.get() : scratch.copy(content);
    }
    try (ParquetFileReader reader = ParquetRows.openFile(file.name(), path, scratch.hadoop())) {
      List<String> names = names(reader);
      Columns columns = overrides.columnsOf(table).orElseGet(() -> Header.read(table, names));
      if (!columns.suffice() || columns.width() > names.size()) {
        throw Refusals.file(
            file.name(),
            "its columns, "
                + Wording.quote(String.join(",", names))
                + ", are not those of "
                + table,
            "Name them in file order with --columns");
      }
      List<Span> spans = new ArrayList<>();
      long line = 1;
      for (BlockMetaData group : reader.getRowGroups()) {
        spans.add(new Span(group.getStartingPos(), line, line + group.getRowCount()));
        line += group.getRowCount();
      }
      return new ParquetSource(file.name(), path, columns, List.copyOf(spans));
    }
  }

  private static List<String> names(ParquetFileReader reader) {
    return reader.getFileMetaData().getSchema().getFields().stream().map(Type::getName).toList();
  }
}
