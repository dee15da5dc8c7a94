package dev.reelhouse.etl;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reelhouse.etl.detect.layout.Header;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.KeptPlan;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.read.JsonRows;
import dev.reelhouse.etl.read.RawRow;
import dev.reelhouse.etl.read.TextLine;
import dev.reelhouse.etl.value.Separator;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.erasure.RejectedRowUsers;
import dev.reelhouse.warehouse.versions.KeptVersions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.apache.parquet.example.data.Group;

/**
 * Finds the user in the text of a rejected row, from the plans by which its source was loaded.
 * Where no plan says which cell that is, any cell may be.
 */
public record RejectedRowLayouts(List<KeptPlan> plans) implements RejectedRowUsers {
  private static final String PLANS = "load_plans";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The sources whose text is written from a table's row, which starts with the user's number. */
  private static final Set<String> FROM_A_TABLE = Set.of("(stream)", "(stored row)");

  private static final Pattern PARTITION = Pattern.compile("(?i)user[^/=]*=([^/]+)/");

  /** Reads the plans of every kept run, since an earlier version's rows may have another layout. */
  public static RejectedRowLayouts of(Warehouse warehouse) throws IOException {
    List<Snapshot> states = new ArrayList<>(KeptVersions.snapshotsOf(warehouse, PLANS).values());
    states.add(warehouse.snapshot());
    Set<KeptPlan> plans = new LinkedHashSet<>();
    for (Snapshot state : states) {
      if (state.tables().containsKey(PLANS)) {
        state.scan(PLANS, row -> plans.add(Uncheck.get(() -> plan(row))));
      }
    }
    return new RejectedRowLayouts(List.copyOf(plans));
  }

  @Override
  public List<String> in(String tableName, String fileName, String rawText) {
    if (Arrays.stream(Table.values())
        .anyMatch(
            table ->
                table.toString().equals(tableName) && !table.fields().contains(Field.USER_ID))) {
      return List.of();
    }
    if (FROM_A_TABLE.contains(fileName)) {
      return List.of(StringUtils.substringBefore(rawText, ","));
    }
    List<KeptPlan> possible = plansOf(tableName, fileName);
    return Stream.concat(
            possible.isEmpty()
                ? anyCell(rawText)
                : possible.stream().flatMap(plan -> userCells(plan, rawText)),
            PARTITION.matcher(fileName).results().map(folder -> folder.group(1)))
        .map(cell -> StringUtils.strip(cell.strip(), "\"'").strip())
        .toList();
  }

  /** Returns the plans of the file's source, or of all sources of its table if it has none. */
  private List<KeptPlan> plansOf(String tableName, String fileName) {
    // A source of ratings may also give events.
    List<KeptPlan> ofTable =
        plans.stream()
            .filter(
                plan ->
                    plan.table().toString().equals(tableName)
                        || (tableName.equals(Table.EVENTS.toString())
                            && !plan.options().all(ReadOptions.NO_RATING).isEmpty()))
            .toList();
    List<KeptPlan> ofSource =
        ofTable.stream().filter(plan -> plan.source().equals(KeptPlan.sourceOf(fileName))).toList();
    return ofSource.isEmpty() ? ofTable : ofSource;
  }

  private static Stream<String> userCells(KeptPlan plan, String text) {
    Optional<String> named =
        plan.options().mappings().stream()
            .filter(mapping -> mapping.field() == Field.USER_ID)
            .map(ReadOptions.Mapping::column)
            .findFirst();
    if (text.stripLeading().startsWith("{")) {
      RawRow row = JsonRows.row(new TextLine(1, text, true), named.stream().toList());
      return row.cell(0).isEmpty() ? anyCell(text) : Stream.of(row.cell(0));
    }
    List<String> columns =
        plan.options()
            .get(ReadOptions.COLUMNS)
            .map(fields -> List.of(fields.split(",", -1)))
            .orElse(plan.header());
    int position = Header.indexOf(named.orElse(Field.USER_ID.column()), columns);
    if (position < 0) {
      return anyCell(text);
    }
    List<String> cells = split(plan, text, columns.size());
    // A cell that is missing or surplus may have been before the user's, unless that is the first.
    int shifted = position == 0 ? 0 : position + cells.size() - columns.size();
    return IntStream.of(position, shifted)
        .filter(index -> index >= 0 && index < cells.size())
        .mapToObj(cells::get);
  }

  /** Splits by the separator that comes closest to the plan's number of columns. */
  private static List<String> split(KeptPlan plan, String text, int width) {
    List<List<String>> splits =
        Stream.concat(plan.options().separator().stream(), Separator.USUAL.stream())
            .flatMap(separator -> splits(separator, text))
            .filter(cells -> cells.size() > 1)
            .toList();
    // A space separates only if nothing else does, since times and titles hold spaces.
    return splits.stream()
        .min(
            Comparator.comparingInt(
                cells ->
                    String.join(" ", cells).equals(text.strip())
                        ? Integer.MAX_VALUE
                        : Math.abs(cells.size() - width)))
        .orElse(List.of(text));
  }

  /** Splits with regard to quotes, and without, since one may be left open. */
  private static Stream<List<String>> splits(Separator separator, String text) {
    return Stream.of(separator.split(text).values(), separator.splitPlain(text).values());
  }

  private static Stream<String> anyCell(String text) {
    return Stream.concat(
        Separator.USUAL.stream().flatMap(separator -> separator.split(text).values().stream()),
        Arrays.stream(text.split("[\\s,;:\"'{}\\[\\]]+", -1)));
  }

  private static KeptPlan plan(Group row) throws IOException {
    return new KeptPlan(
        row.getString("source", 0),
        Table.parse(row.getString("tableName", 0)),
        JSON.readValue(row.getString("header", 0), new TypeReference<List<String>>() {}),
        new ReadOptions(
            JSON.readValue(
                row.getString("options", 0), new TypeReference<Map<String, List<String>>>() {})));
  }
}
