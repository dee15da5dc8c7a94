package dev.reelhouse.warehouse.write;

import dev.reelhouse.testing.Released;
import dev.reelhouse.warehouse.definition.TableDefinition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.types.StructField;
import org.junit.jupiter.api.Test;

/** Each table's columns, with their places and types, against {@code released/tables.txt}. */
class ReleasedTablesTest {
  @Test
  void noColumnIsLostOrChanged() throws IOException {
    List<String> offered = new ArrayList<>();
    for (TableDefinition table : Schema.builtIn().definitions().all()) {
      StructField[] columns = table.columns().fields();
      for (int i = 0; i < columns.length; i++) {
        offered.add(
            "%s %02d %s %s"
                .formatted(table.name(), i + 1, columns[i].name(), columns[i].dataType().sql()));
      }
    }

    Released.assertStillOffered("tables.txt", offered);
  }
}
