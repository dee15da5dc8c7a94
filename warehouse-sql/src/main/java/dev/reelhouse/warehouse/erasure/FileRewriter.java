package dev.reelhouse.warehouse.erasure;

import dev.reelhouse.warehouse.ParquetFiles;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.util.SerializableConfiguration;

/**
 * A Spark task that copies a Parquet file without the erased users. It works on the file's own
 * schema, so it needs no definition of the table, and keeps the order of the rows.
 *
 * @param folder where the copies go
 */
record FileRewriter(RowRules rules, URI folder, SerializableConfiguration hadoop)
    implements Serializable {
  /** The rows in a page of a table with arrays, which is kept small for lookups by id. */
  private static final int PAGE_ROWS_WITH_ARRAYS = 2000;

  /**
   * The copy of one file.
   *
   * @param met the names of the users who had rows in it
   */
  record Copy(String name, long removed, long edited, Set<String> met) implements Serializable {}

  /** Returns empty, after reading only the columns of users, if the file needs no change. */
  @SuppressWarnings("ReferenceEquality") // A rule returns the same row if it changes nothing.
  Optional<Copy> rewrite(String table, URI location) throws IOException {
    Configuration conf = hadoop.value();
    Path file = new Path(location);
    ParquetFiles parquet = new ParquetFiles(conf);
    FileMetaData stored =
        parquet.footer(file.getFileSystem(conf).getFileStatus(file)).getFileMetaData();
    MessageType examined = rules.examined(table, stored.getSchema());
    if (examined.getFieldCount() == 0) {
      return Optional.empty();
    }
    Set<String> met = new HashSet<>();
    AtomicLong removed = new AtomicLong();
    AtomicLong edited = new AtomicLong();
    RowRules.Rule trial = rules.of(table, examined, met);
    parquet.scan(
        file,
        all -> examined,
        FilterCompat.NOOP,
        row ->
            trial
                .apply(row)
                .ifPresentOrElse(
                    kept -> edited.addAndGet(kept == row ? 0 : 1), removed::incrementAndGet));
    if (removed.get() + edited.get() == 0) {
      return Optional.empty();
    }
    String name = UUID.randomUUID().toString();
    RowRules.Rule rule = rules.of(table, stored.getSchema(), met);
    try (ParquetWriter<Group> copy = writer(new Path(new Path(folder), name), stored)) {
      parquet.scan(
          file,
          all -> all,
          FilterCompat.NOOP,
          row -> rule.apply(row).ifPresent(kept -> Uncheck.accept(copy::write, kept)));
    }
    return Optional.of(new Copy(name, removed.get(), edited.get(), met));
  }

  /** Keeps Spark's entries in the footer, which say how its types and dates are to be read. */
  private ParquetWriter<Group> writer(Path file, FileMetaData stored) throws IOException {
    Map<String, String> entries = new HashMap<>(stored.getKeyValueMetaData());
    entries.remove(ParquetWriter.OBJECT_MODEL_NAME_PROP);
    boolean hasArrays =
        stored.getSchema().getColumns().stream()
            .anyMatch(column -> column.getMaxRepetitionLevel() > 0);
    // The writer puts the schema in its configuration, which the tasks of a JVM would share.
    Configuration own = new Configuration(hadoop.value());
    return ExampleParquetWriter.builder(HadoopOutputFile.fromPath(file, own))
        .withType(stored.getSchema())
        .withExtraMetaData(entries)
        .withConf(own)
        .withCompressionCodec(CompressionCodecName.SNAPPY)
        .withPageRowCountLimit(
            hasArrays ? PAGE_ROWS_WITH_ARRAYS : ParquetProperties.DEFAULT_PAGE_ROW_COUNT_LIMIT)
        .build();
  }
}
