package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.definition.SqlFile;
import dev.reelhouse.warehouse.definition.TableDefinition;
import dev.reelhouse.warehouse.definition.TableDefinitions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The tables that a run may write: the built-in ones, and those in a user's SQL files. */
public final class Schema {
  private static @Nullable Schema shipped;

  private final TableDefinitions definitions;

  private final Set<String> builtIn;

  private Schema(List<SqlFile> files, Set<String> builtIn) {
    this.builtIn = builtIn;
    definitions = new TableDefinitions(files);
  }

  /** The tables that ship with Reelhouse. */
  public static synchronized Schema builtIn() {
    if (shipped == null) {
      shipped = including(List.of());
    }
    return shipped;
  }

  /** The built-in tables, and the tables and checks in the user's own folders. */
  public static Schema including(List<Path> folders) {
    try {
      List<SqlFile> files = new ArrayList<>(SqlFile.builtIn());
      Set<String> builtIn = files.stream().map(SqlFile::table).collect(Collectors.toSet());
      for (Path folder : folders) {
        if (!Files.isDirectory(folder)) {
          throw new RefusedException(
              "Cannot read "
                  + folder
                  + ": it is no folder. Give --sql-dir a folder of .sql files.");
        }
        files.addAll(SqlFile.under(folder));
      }
      return new Schema(files, builtIn);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public StructType columns(String table) {
    return table(table).columns();
  }

  /** Text that changes whenever a table, a query or a check does. */
  public String fingerprint() {
    return definitions.all().stream()
        .map(table -> table + table.columns().toDDL())
        .collect(Collectors.joining());
  }

  boolean isBuiltIn(String table) {
    return builtIn.contains(table);
  }

  /** In lower case, as Hive has them. */
  Set<String> storedTables() {
    return definitions.all().stream()
        .filter(table -> !table.isView())
        .map(table -> table.name().toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }

  TableDefinition table(String name) {
    return definitions.table(name);
  }

  public TableDefinitions definitions() {
    return definitions;
  }
}
