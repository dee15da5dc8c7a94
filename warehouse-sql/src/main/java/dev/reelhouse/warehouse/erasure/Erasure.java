package dev.reelhouse.warehouse.erasure;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.StepRecord;
import dev.reelhouse.warehouse.StoredTable;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.definition.TableDefinition;
import dev.reelhouse.warehouse.erasure.FileRewriter.Copy;
import dev.reelhouse.warehouse.erasure.People.Person;
import dev.reelhouse.warehouse.lease.WriteLease;
import dev.reelhouse.warehouse.retention.KeptRun;
import dev.reelhouse.warehouse.versions.KeptRuns;
import dev.reelhouse.warehouse.versions.ReplacedFiles;
import dev.reelhouse.warehouse.write.Draft;
import dev.reelhouse.warehouse.write.Run;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * Erases users from the files of every stored version, and records them in {@link ForgottenUsers}.
 *
 * <p>Each version keeps its run id and its folder, so rollback points and Hive's tables stay as
 * they are. One commit decides it all: before it nothing has changed, and after it the next writer
 * finishes the work.
 */
public final class Erasure {
  private static final Pattern ALIAS =
      Pattern.compile("(?i)user(?:id|key)`?\\s+AS\\s+`?(\\w+)(?!\\w|\\s*[()])");

  private final Draft draft;
  private final WriteLease lease;
  private final WarehouseFiles warehouse;
  private final Manifest manifest;

  private Erasure(Draft draft, WriteLease lease, Manifest manifest) {
    this.draft = draft;
    this.lease = lease;
    this.warehouse = lease.warehouse();
    this.manifest = manifest;
  }

  /** Erases the users with these ids. {@code runs} records only how many there were. */
  public static ErasureSummary run(
      Run writer, List<String> ids, RejectedRowUsers rejected, Progress progress) {
    return writer.rewrite(
        "forget",
        Wording.count(ids.size(), "id"),
        (draft, lease, manifest) -> {
          progress.step("Searching every version of every table");
          return new Erasure(draft, lease, manifest).prepare(ids, rejected);
        });
  }

  private ErasureSummary prepare(List<String> ids, RejectedRowUsers rejected) throws IOException {
    requireEmptyScratch();
    ForgottenUsers before = ForgottenUsers.of(draft.snapshot());
    People people = People.of(draft.snapshot(), ids);
    Set<String> builtIn = definedTables(true);
    Set<String> tables = new HashSet<>(manifest.tableNames());
    tables.addAll(builtIn);
    tables.addAll(definedTables(false));
    RowRules rules = new RowRules(people.names(), builtIn, aliases(), rejected);
    RewrittenFiles files =
        new RewrittenFiles(
            draft.spark(),
            warehouse,
            tables,
            rules,
            ReplacedFiles.folder(warehouse, draft.runId()));
    Set<String> met = files.met();

    new ReplacedFiles(files.names(), rowCounts(files), steps(rules.names(), !met.isEmpty()))
        .store(lease);
    draft.steps().remember(ReplacedFiles.PENDING, draft.runId());
    keepOut(people, before);

    List<String> notFound = new ArrayList<>();
    List<String> erasedBefore = new ArrayList<>();
    for (int i = 0; i < ids.size(); i++) {
      if (Collections.disjoint(met, people.all().get(i).names())) {
        (before.contains(ids.get(i)) ? erasedBefore : notFound).add(ids.get(i));
      }
    }
    return new ErasureSummary(
        changes(files),
        notFound,
        erasedBefore,
        new OutOfReach(warehouse, manifest, rules).describe(tables));
  }

  /** A writer starts by emptying the scratch folder, and only warns if it cannot. */
  private void requireEmptyScratch() throws IOException {
    for (FileStatus left : warehouse.list(warehouse.scratchFolder())) {
      if (!left.getPath().getName().equals(draft.runId())) {
        throw new ReelhouseException(
            "Cannot forget: "
                + left.getPath()
                + " may hold the users' rows, and cannot be removed. Remove it, and run again.");
      }
    }
  }

  private Set<String> definedTables(boolean builtIn) {
    return draft.schema().definitions().all().stream()
        .map(TableDefinition::name)
        .filter(table -> draft.schema().isBuiltIn(table) == builtIn)
        .map(table -> table.toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }

  /** Returns the names that the user's own SQL gives to users, as in {@code userId AS viewer}. */
  private Set<String> aliases() {
    return draft.schema().definitions().all().stream()
        .filter(table -> !draft.schema().isBuiltIn(table.name()))
        .flatMap(table -> table.query().stream())
        .flatMap(query -> ALIAS.matcher(query).results())
        .map(alias -> alias.group(1).toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }

  /** Stages the digests of the names that are not kept out yet. */
  private void keepOut(People people, ForgottenUsers before) throws IOException {
    ErasureKey key = ErasureKey.of(lease);
    String check = key.check();
    Map<String, Row> rows = new TreeMap<>();
    for (Person person : people.all()) {
      Long number = person.number();
      for (String name : person.names()) {
        Long masked =
            number == null || name.equals(number.toString()) ? null : key.mask(name, number);
        if (!before.contains(name)) {
          rows.put(key.digest(name), RowFactory.create(key.digest(name), masked, check));
        }
      }
    }
    if (!rows.isEmpty()) {
      draft.append(ForgottenUsers.TABLE, List.copyOf(rows.values()));
      draft.audit();
    }
  }

  /** Returns the new row count of each version that the manifest or a kept run names. */
  private Map<String, Long> rowCounts(RewrittenFiles files) throws IOException {
    List<Map<String, StoredTable>> states =
        new ArrayList<>(List.of(manifest.current(), manifest.previous()));
    for (KeptRun run : manifest.retention().runs()) {
      states.add(new KeptRuns(warehouse).tables(manifest.retention(), run.runId()));
    }
    Map<String, Long> counts = new TreeMap<>();
    for (Map<String, StoredTable> tables : states) {
      tables.forEach(
          (table, stored) -> {
            long removed = files.of(table, stored).stream().mapToLong(Copy::removed).sum();
            if (removed > 0) {
              counts.put(ReplacedFiles.key(table, stored), stored.version().rowCount() - removed);
            }
          });
    }
    return counts;
  }

  /**
   * Returns the record of steps with the users hidden in its warnings. If rows were removed, the
   * steps that derive tables from them lose their record, so that they are not skipped next time.
   */
  private Map<String, StepRecord> steps(Names names, boolean removedRows) {
    Map<String, StepRecord> steps = new TreeMap<>();
    manifest
        .steps()
        .forEach(
            (name, step) -> {
              if (!removedRows || name.equals("load") || step.tables().isEmpty()) {
                List<String> warnings = step.warnings().stream().map(names::hideIn).toList();
                steps.put(
                    name, new StepRecord(step.inputs(), step.runId(), step.tables(), warnings));
              }
            });
    return steps;
  }

  private List<ErasureSummary.Table> changes(RewrittenFiles files) {
    Map<String, ErasureSummary.Table> changes = new TreeMap<>();
    Map<String, Set<String>> folders = files.folders();
    folders.forEach(
        (table, changed) ->
            changes.put(table, new ErasureSummary.Table(table, 0, 0, changed.size())));
    manifest
        .current()
        .forEach(
            (table, stored) -> {
              String key = table.toLowerCase(Locale.ROOT);
              Set<String> others = folders.get(key);
              if (others != null) {
                others.removeAll(List.of(stored.folder(), stored.version().runId()));
                List<Copy> copies = files.of(table, stored);
                changes.put(
                    key,
                    new ErasureSummary.Table(
                        table,
                        copies.stream().mapToLong(Copy::removed).sum(),
                        copies.stream().mapToLong(Copy::edited).sum(),
                        others.size()));
              }
            });
    return List.copyOf(changes.values());
  }
}
