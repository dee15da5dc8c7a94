package dev.reelhouse.warehouse.build;

import dev.reelhouse.warehouse.CheckResult;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.definition.Lineage;
import dev.reelhouse.warehouse.definition.TableDefinition;
import dev.reelhouse.warehouse.write.Draft;
import dev.reelhouse.warehouse.write.Schema;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The user-defined tables and checks that run after one step of the job. Each runs after the last
 * step that writes a table it reads, and so is published in the same commit. The stream's batches
 * do not run them.
 */
public final class OwnSql {
  /** The steps of the job, in order. */
  public enum After {
    LOAD,
    BUILD,
    TRAIN;

    @Override
    public String toString() {
      return Wording.typed(this);
    }
  }

  private static final String OPTIONS = "buildOptions";

  /** Spark's functions whose result can change while the tables stay the same. */
  private static final Pattern CHANGING =
      Pattern.compile(
          "(?i)\\b(current_\\w+|(curdate|now|unix_timestamp|identifier|rand\\w*|uuid)\\s*\\()|localtimestamp");

  private final Draft draft;
  private final List<TableDefinition> tables;
  private final List<TableDefinition> checks;

  public OwnSql(Draft draft, After step) {
    this.draft = draft;
    this.tables = ownTables(draft).filter(table -> follows(table) == step).toList();
    this.checks = draft.schema().addedChecks().stream().filter(c -> follows(c) == step).toList();
  }

  /**
   * Validates the user's SQL before a command that builds, and stores the options for the SQL that
   * runs after a later {@code load} or {@code train}.
   *
   * @return the user's tables that are withdrawn, because their files are no longer given
   */
  public static List<String> prepare(Draft draft, BuildOptions options) {
    Schema schema = draft.schema();
    draft.steps().remember(OPTIONS, options);
    for (TableDefinition table : ownTables(draft).toList()) {
      if (table.query().isEmpty()) {
        throw new RefusedException(
            "Cannot build " + table.file() + ": it has no query. End it with AS SELECT.");
      }
    }
    draft.lineage().buildOrder();
    Stream.concat(ownTables(draft), schema.addedChecks().stream())
        .forEach(draft.lineage()::requireNoPublishedReads);
    List<String> withdrawn = draft.withdrawUndefined();
    if (!withdrawn.isEmpty() && !schema.knowsOwnSql()) {
      throw new RefusedException(
          "Cannot build "
              + String.join(", ", withdrawn)
              + ": the warehouse does not have their SQL. Give --sql-dir once more, and it is"
              + " remembered. Or give --no-sql-dir to withdraw them.");
    }
    return withdrawn;
  }

  public List<String> tableNames() {
    return tables.stream().filter(table -> !table.isView()).map(TableDefinition::name).toList();
  }

  /** Returns the number of the user's checks on built-in tables that run after this step. */
  public int checkCount() {
    return checks.size();
  }

  /**
   * Returns a fingerprint of the tables' inputs. It differs on every run if the SQL reads a table
   * outside the warehouse or calls a non-deterministic function.
   */
  public String inputs() {
    Map<String, String> versions = new TreeMap<>();
    for (TableDefinition table : withReads(tables)) {
      if (!tables.contains(table)) {
        versions.put(table.name(), draft.version(table.name()).map(TableVersion::runId).orElse(""));
      }
      if (!draft.schema().isBuiltIn(table.name()) && canChangeByItself(table)) {
        versions.put(table.name(), draft.runId());
      }
    }
    return draft.schema().fingerprint() + parameters() + versions;
  }

  /** Stages and audits the tables. */
  public List<CheckResult> build(Progress progress) {
    Map<String, Object> parameters = parameters();
    progress.step("Building your own tables");
    stage(tables, tables, parameters, progress);
    return draft.audit(parameters);
  }

  /** Runs the user's checks on built-in tables, whether or not this run has written the tables. */
  public List<CheckResult> check(Progress progress) {
    Map<String, Object> parameters = parameters();
    progress.step("Running your own checks");
    stage(List.of(), checks, parameters, progress);
    return draft.checks().run(checks, parameters);
  }

  /** Stages the tables in {@code some}, and creates the views that {@code readers} depend on. */
  private void stage(
      List<TableDefinition> some,
      List<TableDefinition> readers,
      Map<String, Object> parameters,
      Progress progress) {
    Set<TableDefinition> read = withReads(readers);
    List<TableDefinition> order =
        draft.lineage().buildOrder().stream()
            .filter(table -> some.contains(table) || (table.isView() && read.contains(table)))
            .toList();
    Build.stageAll(draft, order, parameters, progress);
  }

  private Map<String, Object> parameters() {
    return Build.parameters(
        draft, draft.steps().recall(OPTIONS, BuildOptions.class).orElse(BuildOptions.DEFAULTS));
  }

  private boolean canChangeByItself(TableDefinition table) {
    return !draft.lineage().outsideReads(table).isEmpty()
        || Lineage.statements(table).anyMatch(OwnSql::canChange);
  }

  /** Whether the result of some SQL can change while the tables stay the same. */
  public static boolean canChange(String sql) {
    return CHANGING.matcher(sql).find();
  }

  private After follows(TableDefinition table) {
    return withReads(List.of(table)).stream()
        .map(this::writerOf)
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  private After writerOf(TableDefinition table) {
    if (table.query().isPresent()) {
      return After.BUILD;
    }
    return table.layer().equals("model") || table.name().startsWith("model_")
        ? After.TRAIN
        : After.LOAD;
  }

  private Set<TableDefinition> withReads(List<TableDefinition> readers) {
    Set<TableDefinition> all = new HashSet<>(readers);
    readers.forEach(table -> all.addAll(draft.lineage().allReads(table)));
    return all;
  }

  private static Stream<TableDefinition> ownTables(Draft draft) {
    return draft.schema().definitions().all().stream()
        .filter(table -> !draft.schema().isBuiltIn(table.name()));
  }
}
