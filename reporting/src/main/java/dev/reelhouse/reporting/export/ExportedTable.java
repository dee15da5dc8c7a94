package dev.reelhouse.reporting.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.reporting.rows.ParquetCells;
import dev.reelhouse.warehouse.ParquetFiles;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.zip.CRC32;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** A version of a table as an export shows it: with the user's own ids, and one schema. */
public final class ExportedTable {
  private final String name;
  private final TableVersion version;
  private final List<Path> files;
  private final ParquetFiles parquet;
  private final RowConverter converter;
  private final CRC32 checksum = new CRC32();

  /**
   * Reads the schema of the files. A file from before a column was added lacks that column, so the
   * widest schema counts.
   *
   * @param textIds gives a column's mapping from numbers to the user's text ids, if it has one
   */
  public ExportedTable(
      String name,
      TableVersion version,
      List<Path> files,
      Configuration hadoop,
      Function<String, Optional<LongFunction<String>>> textIds)
      throws IOException {
    this.name = name;
    this.version = version;
    this.files = files;
    this.parquet = new ParquetFiles(hadoop);
    MessageType widest = new MessageType(name);
    for (Path file : files) {
      FileStatus status = file.getFileSystem(hadoop).getFileStatus(file);
      String state = file.getName() + " " + status.getLen() + " " + status.getModificationTime();
      checksum.update(state.getBytes(UTF_8));
      MessageType stored = parquet.footer(status).getFileMetaData().getSchema();
      widest = stored.getFieldCount() > widest.getFieldCount() ? stored : widest;
    }
    this.converter = new RowConverter(widest, textIds);
  }

  /** Opens published tables. */
  public static List<ExportedTable> of(Snapshot snapshot, Configuration hadoop, List<String> names)
      throws IOException {
    OwnIds ids = new OwnIds(snapshot);
    List<ExportedTable> tables = new ArrayList<>();
    for (String name : names) {
      tables.add(
          new ExportedTable(
              name,
              snapshot.version(name),
              snapshot.files(name),
              hadoop,
              column ->
                  ids.textIn(name, column)
                      .filter(keys -> !isAttribute(name, column))
                      .map(keys -> number -> ids.shown(keys, number).toString())));
    }
    return tables;
  }

  /** Whether a column came from the user's input, and so is no id even if it is named like one. */
  private static boolean isAttribute(String table, String column) {
    return Arrays.stream(KeyTable.values())
        .anyMatch(
            keys -> table.equals(keys.noun() + "_attributes") && !column.equals(keys.idColumn()));
  }

  public String name() {
    return name;
  }

  public TableVersion version() {
    return version;
  }

  /**
   * Identifies the files' state. An erasure rewrites them and leaves the version's run as it is.
   */
  String fingerprint() {
    return Long.toHexString(checksum.getValue());
  }

  MessageType schema() {
    return converter.schema();
  }

  List<Type> columns() {
    return schema().getFields();
  }

  List<String> key() {
    return version.key().stream().map(column -> column.replace("`", "")).toList();
  }

  /** Passes on each row, with the columns of {@link #schema}. */
  void forEach(Consumer<Group> rows) {
    for (Path file : files) {
      parquet.scan(
          file, stored -> stored, FilterCompat.NOOP, row -> rows.accept(converter.convert(row)));
    }
  }

  /** Refuses a table with a column that only Parquet can hold. */
  public void requirePlainColumns() {
    for (Type column : columns()) {
      if (!ParquetCells.isPlain(column)) {
        throw new RefusedException(
            "Cannot export "
                + name
                + ": its column "
                + column.getName()
                + " is no number, boolean, text, date, timestamp or array. Use --format parquet,"
                + " or leave the table out of --tables.");
      }
    }
  }
}
