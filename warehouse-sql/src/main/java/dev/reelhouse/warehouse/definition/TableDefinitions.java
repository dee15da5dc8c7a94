package dev.reelhouse.warehouse.definition;

import dev.reelhouse.warehouse.RefusedException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Every table that SQL files define, with its checks. Names ignore case, as in Hive. */
public final class TableDefinitions {
  private final Map<String, TableDefinition> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  public TableDefinitions(List<SqlFile> files) {
    for (SqlFile file : files) {
      if (!file.checksATable()) {
        add(
            file,
            files.stream()
                .filter(f -> f.checksATable() && f.table().equals(file.table()))
                .toList());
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

  boolean has(String table) {
    return tables.containsKey(table);
  }

  public TableDefinition table(String name) {
    TableDefinition table = tables.get(name);
    if (table == null) {
      throw new IllegalArgumentException("No SQL file defines " + name);
    }
    return table;
  }

  public Collection<TableDefinition> all() {
    return tables.values();
  }

  /** Returns the checked table's definition with this file's check as its only one. */
  public TableDefinition withOnlyCheck(SqlFile check) {
    TableDefinition table = table(check.table());
    if (table.isView()) {
      throw DefinitionParser.checkOfAView(check);
    }
    return new TableDefinition(
        table.name(),
        table.layer(),
        check.path(),
        table.comment(),
        table.columns(),
        table.query(),
        table.key(),
        List.of(new Check.Query(check.check(), check.text(), true, null)));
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
