package dev.reelhouse.etl.write;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reelhouse.etl.check.StoredTables;
import dev.reelhouse.etl.plan.KeptPlan;
import dev.reelhouse.etl.plan.LoadPlan;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.SourcePlan;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.warehouse.write.Draft;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.sql.RowFactory;

/** Reads and writes {@code load_plans}, which holds the plan of each source's last load. */
public final class KeptPlans {
  private static final String TABLE = "load_plans";

  /** The most plans to keep. Names that vary in more than a date would otherwise add up forever. */
  private static final int MOST_SOURCES = 200;

  private static final ObjectMapper JSON = new ObjectMapper();

  private KeptPlans() {}

  /** Returns the saved plans, newest first. */
  public static List<KeptPlan> read(StoredTables tables) {
    return tables.rowCount(TABLE) == 0
        ? List.of()
        : tables.read(TABLE).collectAsList().stream()
            .map(
                row ->
                    Uncheck.get(
                        () ->
                            new KeptPlan(
                                row.getString(0),
                                Table.parse(row.getString(1)),
                                JSON.readValue(
                                    row.getString(2), new TypeReference<List<String>>() {}),
                                new ReadOptions(
                                    JSON.readValue(
                                        row.getString(3),
                                        new TypeReference<Map<String, List<String>>>() {})))))
            .toList();
  }

  /** Stages the plans of a load beside those of other sources, if that changes anything. */
  public static void stage(Draft draft, List<KeptPlan> earlier, LoadPlan plan) {
    Set<List<Object>> sources = new HashSet<>();
    List<KeptPlan> all =
        Stream.concat(plan.sources().stream().map(SourcePlan::kept), earlier.stream())
            .filter(one -> sources.add(List.of(one.source(), one.table())))
            .limit(MOST_SOURCES)
            .toList();
    if (!Set.copyOf(all).equals(Set.copyOf(earlier))) {
      draft.stage(
          TABLE,
          all.stream()
              .map(
                  one ->
                      RowFactory.create(
                          one.source(),
                          one.table().toString(),
                          JSON.valueToTree(one.header()).toString(),
                          JSON.valueToTree(one.options().values()).toString()))
              .toList());
    }
  }
}
