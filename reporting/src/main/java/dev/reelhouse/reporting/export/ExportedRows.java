package dev.reelhouse.reporting.export;

import dev.reelhouse.reporting.rows.ParquetCells;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Reads tables for export, replacing numeric ids with the text ids that they represent. */
final class ExportedRows {
  private final Snapshot snapshot;
  private final OwnIds ids;

  ExportedRows(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.ids = new OwnIds(snapshot);
  }

  List<Type> columns(String table) {
    return snapshot.columns(table).getFields().stream()
        .map(
            column ->
                textIn(table, column).isEmpty()
                    ? column
                    : Types.optional(PrimitiveTypeName.BINARY)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(column.getName()))
        .toList();
  }

  void forEach(String table, Consumer<@Nullable Object[]> rows) {
    List<Optional<KeyTable>> keys =
        snapshot.columns(table).getFields().stream().map(column -> textIn(table, column)).toList();
    snapshot.scanAsStored(
        table,
        row -> {
          @Nullable Object[] values = ParquetCells.of(row);
          for (int i = 0; i < values.length; i++) {
            if (keys.get(i).isPresent() && values[i] instanceof Long number) {
              values[i] = ids.shown(keys.get(i).get(), number).toString();
            }
          }
          rows.accept(values);
        });
  }

  private Optional<KeyTable> textIn(String table, Type column) {
    boolean isBigint =
        column.isPrimitive()
            && column.asPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.INT64;
    return ids.textIn(table, column.getName()).filter(keys -> isBigint);
  }
}
