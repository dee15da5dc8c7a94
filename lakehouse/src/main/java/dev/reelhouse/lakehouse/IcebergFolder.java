package dev.reelhouse.lakehouse;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.SeekableByteArrayInput;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.iceberg.BaseTable;
import org.apache.iceberg.Snapshot;
import org.apache.iceberg.StaticTableOperations;
import org.apache.iceberg.Table;
import org.apache.iceberg.TableMetadata;
import org.apache.iceberg.TableMetadataParser;
import org.apache.iceberg.hadoop.HadoopFileIO;
import org.apache.iceberg.hadoop.HadoopInputFile;
import org.apache.iceberg.io.InputFile;

/** Opens an Iceberg table without its catalog, even if its folder has been moved. */
final class IcebergFolder {
  private static final String ENDING = ".metadata.json";

  /** Matches v3.metadata.json (no catalog) and 00003-UUID.metadata.json (with a catalog). */
  private static final Pattern VERSIONED =
      Pattern.compile("v?(\\d{1,18})(-.*|\\.gz)?\\.metadata\\.json");

  private IcebergFolder() {}

  static Table open(Path table, Configuration hadoop) throws IOException {
    Path file =
        table.getName().endsWith(ENDING) ? table : current(new Path(table, "metadata"), hadoop);
    TableMetadata metadata = read(file, hadoop);
    String before = withoutScheme(metadata.location()).replaceFirst("/*$", "/");
    boolean inFolder = file.getParent().getName().equals("metadata");
    UnaryOperator<String> moved =
        path ->
            inFolder && withoutScheme(path).startsWith(before)
                ? file.getParent().getParent()
                    + "/"
                    + withoutScheme(path).substring(before.length())
                : path;
    HadoopFileIO files =
        new HadoopFileIO(hadoop) {
          private static final long serialVersionUID = 1L;

          @Override
          public InputFile newInputFile(String path) {
            return super.newInputFile(moved.apply(path));
          }

          @Override
          public InputFile newInputFile(String path, long length) {
            InputFile found = newInputFile(path);
            requireComplete(found, found.getLength() >= length);
            return found;
          }
        };
    Snapshot snapshot = metadata.currentSnapshot();
    if (snapshot != null && snapshot.manifestListLocation() != null) {
      InputFile list = files.newInputFile(snapshot.manifestListLocation());
      requireComplete(list, endsWithABlock(list));
    }
    return new BaseTable(new StaticTableOperations(metadata, files), table.getName());
  }

  /** Refuses a truncated file. Avro would read it without an error, and lose rows or deletes. */
  private static void requireComplete(InputFile file, boolean whole) {
    if (!whole) {
      throw new IllegalStateException(file.location() + " is cut short");
    }
  }

  /** Whether an Avro file is complete. Used for the manifest list, whose length is not recorded. */
  private static boolean endsWithABlock(InputFile avro) throws IOException {
    try (InputStream in = avro.newStream();
        DataFileReader<Object> entries =
            new DataFileReader<>(
                new SeekableByteArrayInput(in.readAllBytes()), new GenericDatumReader<>())) {
      entries.forEach(entry -> {});
      return entries.previousSync() == avro.getLength();
    }
  }

  private static Path current(Path folder, Configuration hadoop) throws IOException {
    FileSystem fs = folder.getFileSystem(hadoop);
    List<String> all =
        Stream.of(fs.listStatus(folder, file -> file.getName().endsWith(ENDING)))
            .map(FileStatus::getPath)
            .map(Path::getName)
            .sorted()
            .toList();
    String hint = hint(fs, new Path(folder, "version-hint.text"));
    if (all.contains(hint) || all.contains(hint + ENDING)) {
      return new Path(folder, hint.endsWith(ENDING) ? hint : hint + ENDING);
    }
    long highest = all.stream().mapToLong(IcebergFolder::version).max().orElse(-1);
    long hinted = version(hint.replace(ENDING, "") + ENDING);
    // Without a catalog, the new file is the commit, and the hint may lag behind it.
    boolean lags = hinted < highest && all.stream().allMatch(name -> name.startsWith("v"));
    long version = hinted < 0 || lags ? highest : hinted;
    List<String> current = all.stream().filter(name -> version(name) == version).toList();
    if (current.size() != 1) {
      throw unknown(
          current.isEmpty()
              ? "its folder lacks the current version"
              : String.join(" and ", current) + " both claim to be current");
    }
    // A table that was dropped and made again leaves its files, which may have the higher numbers.
    Stream<String> firsts = all.stream().filter(name -> version(name) == 0);
    if (Stream.concat(firsts, current.stream())
            .map(name -> read(new Path(folder, name), hadoop).uuid())
            .distinct()
            .count()
        > 1) {
      throw unknown("its folder holds the metadata of several tables");
    }
    return new Path(folder, current.get(0));
  }

  private static String hint(FileSystem fs, Path file) throws IOException {
    if (!fs.exists(file)) {
      return "";
    }
    try (InputStream in = fs.open(file)) {
      return new String(in.readNBytes(1024), UTF_8).strip();
    }
  }

  private static long version(String name) {
    Matcher versioned = VERSIONED.matcher(name);
    return versioned.matches() ? Long.parseLong(versioned.group(1)) : -1;
  }

  private static TableMetadata read(Path file, Configuration hadoop) {
    return TableMetadataParser.read(HadoopInputFile.fromPath(file, hadoop));
  }

  /**
   * Strips the scheme, since writers spell one path as file:///a, file:/a or /a, and as s3://b or
   * s3a://b.
   */
  private static String withoutScheme(String path) {
    return path.replaceFirst("^([\\w+.-]+:)?/+", "");
  }

  private static RefusedException unknown(String reason) {
    return new RefusedException(
        reason + ". Give the path of the *.metadata.json file that the table's catalog names.");
  }
}
