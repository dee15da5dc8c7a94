package dev.reelhouse.warehouse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.reelhouse.warehouse.retention.KeptRun;
import dev.reelhouse.warehouse.retention.Retention;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.Type;

/**
 * Presents what earlier releases stored in the current format. It is the only class that knows
 * their formats. It writes nothing: a warehouse keeps its format until the next commit, which moves
 * no table's files. An earlier release then refuses it, so {@code stream} and other programs that
 * read the warehouse have to be upgraded before that commit.
 *
 * <p>Format 1 kept two versions of each table, and had no record of runs or folders. Format 2 added
 * kept runs, grace periods and added files. Format 3 added the database's name, the user's SQL and
 * the steps that a failed run leaves for a retry. Format 4 added kinds of event, the rule of what
 * may be listed and forgotten users, all of which an earlier release would ignore.
 *
 * <p>What a release never recorded cannot be reconstructed, and stays absent or NULL: the tables
 * {@code fitted_ratings} and {@code event_files}, the column {@code model_settings.userMoments},
 * the user's SQL, and some properties of the Hive tables. Their readers allow for that, without
 * asking which release wrote the warehouse.
 */
public final class Upgrade {
  private static final String LIST_OF_FLOATS = "optional group %s (LIST) { repeated float array; }";

  /** The columns that tables have gained, and that readers without Spark use. */
  private static final Map<String, MessageType> ADDED_COLUMNS =
      Map.of(
          "events", parse("optional binary kind (STRING);"),
          "user_recs", parse("optional boolean explored;"),
          "movie_vectors", parse(LIST_OF_FLOATS.formatted("sequenceTerms")),
          "model_settings",
              parse(LIST_OF_FLOATS.formatted("userMoments") + " optional double amountPower;"),
          "runs", parse("optional boolean synthetic;"));

  private record FormatOne(
      long sequence,
      Map<String, TableVersion> current,
      Map<String, TableVersion> previous,
      Map<String, StepRecord> steps) {}

  private Upgrade() {}

  /** Returns empty if the JSON lacks a field that its format always has. */
  static Optional<Manifest> manifest(JsonNode json) throws JsonProcessingException {
    ObjectMapper mapper = ManifestLog.json();
    int format = json.path("format").asInt();
    if (format < 1
        || !json.has("current")
        || !json.has("previous")
        || (format > 1 && !json.has("retention"))) {
      return Optional.empty();
    }
    for (String steps : List.of("steps", "unpublished")) {
      for (JsonNode step : json.path(steps)) {
        if (step instanceof ObjectNode fields && !fields.has("warnings")) {
          fields.putArray("warnings");
        }
      }
    }
    if (format == 1) {
      FormatOne old = mapper.treeToValue(json, FormatOne.class);
      return Optional.of(
          new Manifest(
              1,
              old.sequence(),
              inOwnFolders(old.current()),
              StoredTable.withoutHistory(inOwnFolders(old.previous())),
              old.steps(),
              Retention.DEFAULT,
              Map.of(),
              Map.of(),
              null));
    }
    // The fields that format 2 lacks get the values of an empty warehouse.
    ObjectNode fields = mapper.valueToTree(Manifest.EMPTY);
    return Optional.of(mapper.treeToValue(fields.setAll((ObjectNode) json), Manifest.class));
  }

  /**
   * Returns the runs that can be rolled back to, with their tables, if the warehouse has no record
   * of them. They are the two versions of format 1, each named after the last run that wrote to it.
   */
  public static Optional<Map<KeptRun, Map<String, StoredTable>>> unrecordedRuns(
      WarehouseFiles warehouse, Manifest manifest) {
    if (manifest.format() > 1) {
      return Optional.empty();
    }
    Map<String, String> commands = new HashMap<>();
    StoredTable history = manifest.current().get("runs");
    if (history != null && warehouse.bytes("runs", history) > 0) {
      warehouse
          .snapshot(manifest)
          .scan(
              "runs", run -> commands.put(run.getString("runId", 0), run.getString("command", 0)));
    }
    Map<KeptRun, Map<String, StoredTable>> runs = new LinkedHashMap<>();
    for (Map<String, StoredTable> tables : List.of(manifest.previous(), manifest.data())) {
      tables.values().stream()
          .map(table -> table.version().runId())
          .max(Comparator.naturalOrder())
          .ifPresent(
              runId -> {
                runs.keySet().removeIf(run -> run.runId().equals(runId));
                String command = commands.getOrDefault(runId, "");
                runs.put(warehouse.describe(runId, command, RunIds.time(runId), tables), tables);
              });
    }
    return Optional.of(runs);
  }

  /** Returns the columns of a table's file, followed by any that the table has gained since. */
  static MessageType columns(String table, MessageType stored) {
    MessageType added = ADDED_COLUMNS.get(table);
    if (added == null) {
      return stored;
    }
    List<Type> lacking =
        added.getFields().stream().filter(field -> !stored.containsField(field.getName())).toList();
    return stored.union(new MessageType(stored.getName(), lacking));
  }

  /** Fills in an added column of a row that was stored without it, where its value is known. */
  static Group row(String table, Group row) {
    if (table.equals("movie_vectors") && row.getFieldRepetitionCount("sequenceTerms") == 0) {
      row.addGroup("sequenceTerms");
    } else if (table.equals("model_settings") && row.getFieldRepetitionCount("amountPower") == 0) {
      // Those releases counted a pair once, whatever its events.
      row.add("amountPower", 0.0);
    } else if (table.equals("user_recs") && row.getFieldRepetitionCount("explored") == 0) {
      row.add("explored", false);
    } else if (table.equals("runs") && row.getFieldRepetitionCount("synthetic") == 0) {
      // In those releases, a run with no --input always loaded the synthetic sample.
      row.add("synthetic", !row.getString("options", 0).contains("--input"));
    }
    return row;
  }

  private static MessageType parse(String columns) {
    return MessageTypeParser.parseMessageType("message row { " + columns + " }");
  }

  private static Map<String, StoredTable> inOwnFolders(Map<String, TableVersion> versions) {
    Map<String, StoredTable> tables = new TreeMap<>();
    versions.forEach((name, version) -> tables.put(name, StoredTable.inOwnFolder(version)));
    return tables;
  }
}
