package dev.reelhouse.warehouse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.sql.types.StructType;

/** Every table that SQL files define, with its checks. Names are blind to case, as Hive's are. */
public final class Schema {
  private final Map<String, TableDefinition> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private Schema(List<SqlFile> files) {
    for (SqlFile file : files) {
      if (!file.isCheck()) {
        add(
            file,
            files.stream().filter(f -> f.isCheck() && f.table().equals(file.table())).toList());
      }
    }
    for (SqlFile file : files) {
      if (!has(file.table()) || !table(file.table()).name().equals(file.table())) {
        throw new RefusedException(
            "Cannot read "
                + file.path()
                + ": it checks "
                + file.table()
                + ", which no file"
                + " defines. Name a check <table>.<check>.sql.");
      }
    }
  }

  /** The tables that ship with Reelhouse. */
  public static Schema builtIn() {
    return including(List.of());
  }

  /** The built-in tables, and the tables and checks in the user's own folders. */
  public static Schema including(List<Path> folders) {
    try {
      List<SqlFile> files = new ArrayList<>(SqlFile.builtIn());
      for (Path folder : folders) {
        if (!Files.isDirectory(folder)) {
          throw new RefusedException(
              "Cannot read "
                  + folder
                  + ": it is no folder. Give --sql-dir a folder of .sql files.");
        }
        files.addAll(SqlFile.under(folder));
      }
      return new Schema(files);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public StructType columns(String table) {
    return table(table).columns();
  }

  /** Text that changes whenever a table, a query or a check does. */
  public String fingerprint() {
    return tables.values().stream()
        .map(table -> table + table.columns().toDDL())
        .collect(Collectors.joining());
  }

  boolean has(String table) {
    return tables.containsKey(table);
  }

  TableDefinition table(String name) {
    TableDefinition table = tables.get(name);
    if (table == null) {
      throw new IllegalArgumentException("No SQL file defines " + name);
    }
    return table;
  }

  Collection<TableDefinition> tables() {
    return tables.values();
  }

  private void add(SqlFile file, List<SqlFile> checks) {
    TableDefinition other = tables.put(file.table(), DefinitionParser.parse(file, checks));
    if (other != null) {
      throw new RefusedException(
          "Cannot read "
              + file.path()
              + ": "
              + other.file()
              + " defines "
              + other.name()
              + " already. Choose another name.");
    }
  }
}
