package dev.reelhouse.warehouse.definition;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * What one SQL file and the check files beside it declare.
 *
 * @param columns empty for a view, which is a shared step of other queries and is not stored
 * @param query absent for a table that a command fills, such as {@code ratings}
 */
public record TableDefinition(
    String name,
    String layer,
    String file,
    String comment,
    StructType columns,
    Optional<String> query,
    List<String> key,
    List<Check> checks) {

  public boolean isView() {
    return columns.isEmpty();
  }

  /** Returns a copy that also has those of these columns that it lacks, after its own. */
  public TableDefinition withColumnsOf(StructType others) {
    StructType all = columns;
    for (StructField other : others.fields()) {
      if (Arrays.stream(columns.fieldNames()).noneMatch(other.name()::equalsIgnoreCase)) {
        all = all.add(other.name(), other.dataType());
      }
    }
    return new TableDefinition(name, layer, file, comment, all, query, key, checks);
  }

  /** Returns a copy that has only the checks that match. */
  public TableDefinition withOnly(Predicate<Check> kind) {
    return new TableDefinition(
        name, layer, file, comment, columns, query, key, checks.stream().filter(kind).toList());
  }
}
