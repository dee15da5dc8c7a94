package dev.reelhouse.etl;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** A Parquet file. Its values pass the same rules as text does, and a row's number is its line. */
record ParquetSource(String name, Path path, Columns columns, List<Span> spans) implements Source {

  /** Reads the footer, and makes a span of each row group. */
  static ParquetSource survey(InputFile file, Table table, LoadOptions options, Scratch scratch)
      throws IOException {
    Optional<Path> inPlace =
        file.isPacked() ? Optional.empty() : file.path().filter(scratch::reaches);
    Path path;
    try (InputStream content = file.unpacked()) {
      path = inPlace.isPresent() ? inPlace.get() : scratch.copy(content);
    }
    try (ParquetFileReader reader = ParquetRows.openFile(file.name(), path, scratch.hadoop())) {
      List<String> names = names(reader.getFileMetaData().getSchema());
      Columns columns = options.columnsOf(table).orElseGet(() -> Header.read(table, names));
      if (!columns.suffice() || columns.width() > names.size()) {
        throw Refusals.file(
            file.name(),
            "its columns, " + Text.quote(String.join(",", names)) + ", are not those of " + table,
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

  /**
   * The table whose columns it has; empty too for a file inside a zip, whose footer is out of
   * reach.
   */
  static Optional<Table> table(InputFile file, Configuration hadoop) throws IOException {
    if (file.path().isEmpty()) {
      return Optional.empty();
    }
    try (ParquetFileReader reader = ParquetRows.openFile(file.name(), file.path().get(), hadoop)) {
      return Header.readAny(names(reader.getFileMetaData().getSchema())).map(Columns::table);
    }
  }

  @Override
  public RowReader open(Span span, Configuration hadoop) throws IOException {
    return new ParquetRows(name, ParquetRows.openFile(name, path, hadoop), span);
  }

  @Override
  public String describe() {
    return "Parquet, " + columns.describe();
  }

  private static List<String> names(MessageType schema) {
    return schema.getFields().stream().map(Type::getName).toList();
  }
}
