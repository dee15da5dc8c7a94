package dev.reelhouse.cli.harness;

import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Warehouse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;

/** The published Parquet files of a database, as rows of text. */
public record PublishedRows(Snapshot snapshot) {
  public static PublishedRows local(Shell shell) {
    Path folder = new Path(shell.folder().resolve("reelhouse-data/warehouse").toUri());
    return new PublishedRows(Warehouse.at(new Configuration(), folder, "movielens").snapshot());
  }

  public static PublishedRows onHdfs(String database) {
    Path folder = new Path("/user/hive/warehouse");
    return new PublishedRows(Warehouse.at(SharedSandbox.hadoop(), folder, database).snapshot());
  }

  /** The database in a folder of this machine. */
  public static PublishedRows in(java.nio.file.Path location) {
    return new PublishedRows(
        Warehouse.atLocation(new Configuration(), new Path(location.toUri()), "movielens")
            .snapshot());
  }

  public List<Map<String, String>> rows(String table) {
    List<Map<String, String>> rows = new ArrayList<>();
    snapshot.scan(table, row -> rows.add(fields(row)));
    return rows;
  }

  /** Sorted, so that two tables compare equal whatever their files. */
  public List<String> lines(String table) {
    return rows(table).stream().map(row -> row.values().toString()).sorted().toList();
  }

  /** A metric of the latest run. */
  public Map<String, String> metric(String model, String slice, String metric) {
    return rows("model_metrics").stream()
        .filter(
            row ->
                List.of(model, slice, metric)
                    .equals(List.of(row.get("model"), row.get("slice"), row.get("metric"))))
        .max(Comparator.comparing(row -> row.get("runId")))
        .orElseThrow();
  }

  public double rmse(String model) {
    return Double.parseDouble(metric(model, "all", "rmse").get("value"));
  }

  /** The elements of an array are shown as a list with no spaces, as Hive shows them. */
  private static Map<String, String> fields(Group row) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (int i = 0; i < row.getType().getFieldCount(); i++) {
      String name = row.getType().getFieldName(i);
      if (row.getFieldRepetitionCount(i) == 0) {
        fields.put(name, null);
      } else if (row.getType().getType(i).isPrimitive()) {
        fields.put(name, row.getValueToString(i, 0));
      } else {
        Group list = row.getGroup(i, 0);
        List<String> elements = new ArrayList<>();
        for (int j = 0; j < list.getFieldRepetitionCount(0); j++) {
          elements.add(list.getGroup(0, j).getValueToString(0, 0));
        }
        fields.put(name, "[" + String.join(",", elements) + "]");
      }
    }
    return fields;
  }
}
