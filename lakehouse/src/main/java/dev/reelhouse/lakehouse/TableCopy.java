package dev.reelhouse.lakehouse;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import io.delta.kernel.exceptions.UnsupportedProtocolVersionException;
import io.delta.kernel.exceptions.UnsupportedTableFeatureException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ClusterStorageCapacityExceededException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Copies a table's current snapshot, without its deleted rows, to one Parquet file. */
public final class TableCopy {
  /** The row group size. Spark reads row groups in parallel, and the writer holds one in memory. */
  static final int ROW_GROUP_BYTES = 8 << 20;

  private TableCopy() {}

  /**
   * Copies a table into the folder {@code target}, with the rows of older files first. A table with
   * no rows gives a file with its columns. A failure leaves no such file.
   *
   * @param format "Delta" or "Iceberg"
   * @param name what messages call the table
   * @throws RefusedException if the table is damaged, or uses what its library cannot read
   */
  public static void copy(String format, String name, Path table, Path target, Configuration hadoop)
      throws IOException {
    FileSystem fs = target.getFileSystem(hadoop);
    fs.mkdirs(target);
    Path file = fs.makeQualified(new Path(target, "rows.parquet"));
    Path source = table.getFileSystem(hadoop).makeQualified(table);
    try {
      if (format.equals("Delta")) {
        DeltaCopy.write(source, file, hadoop);
      } else {
        IcebergCopy.write(IcebergFolder.open(source, hadoop), file, hadoop);
      }
    } catch (IOException | RuntimeException e) {
      fs.delete(file, false);
      if (causedBy(e, ClusterStorageCapacityExceededException.class)) {
        throw new IOException(Wording.cause(e), e);
      }
      throw new RefusedException(
          Wording.printable("Cannot load " + name + ": " + explain(format, e)), e);
    }
  }

  private static String explain(String format, Exception error) {
    if (error instanceof RefusedException) {
      return String.valueOf(error.getMessage());
    }
    String table = "the " + format + " table ";
    String cause = " (" + Wording.cause(error) + "). ";
    if (causedBy(error, FileNotFoundException.class)) {
      return table + "lacks a file" + cause + "Restore it, or copy the whole table again.";
    }
    if (causedBy(
        error,
        UnsupportedOperationException.class,
        UnsupportedTableFeatureException.class,
        UnsupportedProtocolVersionException.class)) {
      return table + "has an unsupported feature" + cause + "Export it to Parquet, and load that.";
    }
    return table + "is unreadable" + cause + "Repair it, or export it to Parquet and load that.";
  }

  private static boolean causedBy(Exception error, Class<?>... kinds) {
    return Stream.of(kinds)
        .anyMatch(kind -> ExceptionUtils.indexOfType(error, kind.asSubclass(Throwable.class)) >= 0);
  }
}
