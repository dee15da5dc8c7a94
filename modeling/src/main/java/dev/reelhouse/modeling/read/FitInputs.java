package dev.reelhouse.modeling.read;

import static org.apache.spark.sql.functions.expr;

import dev.reelhouse.warehouse.EventKinds;
import dev.reelhouse.warehouse.write.Draft;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Fingerprints what the models are fitted to, by its rows and not by its versions. A folder that is
 * loaded again with only other attributes then needs no new fit.
 */
public final class FitInputs {
  private static final List<String> TABLES =
      List.of("ratings", "events", "tags", "movies", "users", "split_cuts");

  private FitInputs() {}

  /**
   * Returns text that changes with any of those rows, the meaning of events, or the attributes'
   * columns.
   */
  public static String of(Draft draft) {
    String checksums =
        TABLES.stream()
            .filter(table -> draft.rowCount(table) > 0)
            .map(
                table ->
                    draft.read(table).selectExpr("'" + table + "' AS name", "xxhash64(*) AS hash"))
            .reduce(Dataset::union)
            .map(FitInputs::checksums)
            .orElse("");
    List<String> columns =
        Stream.of("movie_attributes", "user_attributes")
            .filter(table -> draft.rowCount(table) > 0)
            .map(table -> draft.version(table).orElseThrow().columns())
            .toList();
    return checksums
        + columns
        + EventKinds.of(draft.snapshot()).describe()
        + draft.rowCount("trainingData");
  }

  /** Combines each table's hashes. Only half of each is summed, so that the sum cannot overflow. */
  private static String checksums(Dataset<Row> hashes) {
    List<Row> tables =
        hashes
            .groupBy("name")
            .agg(expr("sum(shiftright(hash, 32))"), expr("bit_xor(hash)"))
            .collectAsList();
    return tables.stream().map(Row::toString).sorted().collect(Collectors.joining());
  }
}
