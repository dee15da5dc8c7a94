package dev.reelhouse.warehouse.write;

import dev.reelhouse.warehouse.Manifest;
import dev.reelhouse.warehouse.TableVersion;
import dev.reelhouse.warehouse.definition.SqlFile;
import dev.reelhouse.warehouse.definition.TableDefinition;
import dev.reelhouse.warehouse.definition.TableDefinitions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The tables that a run may write: the built-in ones, and those in a user's SQL files. */
public final class Schema {
  private static final String REMEMBERED_AS = "ownSql";

  /** The tables whose SQL file declares only the id. Their other columns come with their rows. */
  private static final Set<String> OPEN = Set.of("movie_attributes", "user_attributes");

  private static @Nullable Schema shipped;

  private final Set<String> builtIn;
  private final TableDefinitions definitions;
  private final List<TableDefinition> addedChecks;

  /** The user's SQL files. Null if the command was given none, and so uses the stored ones. */
  private final @Nullable List<SqlFile> own;

  private Schema(@Nullable List<SqlFile> own) {
    List<SqlFile> files = new ArrayList<>(SqlFile.builtIn());
    this.own = own;
    this.builtIn = files.stream().map(SqlFile::table).collect(Collectors.toSet());
    List<SqlFile> checks = new ArrayList<>();
    for (SqlFile file : own == null ? List.<SqlFile>of() : own) {
      (file.checksATable() && builtIn.contains(file.table()) ? checks : files).add(file);
    }
    this.definitions = new TableDefinitions(files);
    this.addedChecks = checks.stream().map(definitions::withOnlyCheck).toList();
  }

  /** Returns the built-in tables. A command adds the user's tables stored in the warehouse. */
  public static synchronized Schema builtIn() {
    if (shipped == null) {
      shipped = new Schema(null);
    }
    return shipped;
  }

  /**
   * Returns the built-in tables plus the tables and checks in the user's folders. A command that
   * succeeds with this schema stores the user's files in the warehouse, replacing any others.
   */
  public static Schema including(List<Path> folders) {
    return new Schema(folders.stream().flatMap(folder -> SqlFile.own(folder).stream()).toList());
  }

  Schema orRememberedIn(Manifest manifest) {
    return own != null
        ? this
        : Steps.recall(manifest.remembered(), REMEMBERED_AS, SqlFile[].class)
            .map(files -> new Schema(List.of(files)))
            .orElse(this);
  }

  void rememberIn(Steps steps) {
    if (own != null) {
      steps.remember(REMEMBERED_AS, own);
    }
  }

  /** Returns false for a warehouse that has never been given --sql-dir or --no-sql-dir. */
  public boolean knowsOwnSql() {
    return own != null;
  }

  /** Returns the user's checks on built-in tables, each as a definition with that one check. */
  public List<TableDefinition> addedChecks() {
    return addedChecks;
  }

  /** Returns the columns that a table's SQL file declares. */
  public StructType columns(String table) {
    return table(table).columns();
  }

  /** Returns the columns to read a version with, which for attributes depend on the version. */
  public StructType columns(String table, Optional<TableVersion> version) {
    return table(table, version).columns();
  }

  /** Returns text that changes whenever one of the user's files does. */
  public String fingerprint() {
    return String.valueOf(own);
  }

  boolean stores(String table) {
    return definitions.all().stream()
        .anyMatch(known -> known.name().equals(table) && !known.isView());
  }

  public boolean isBuiltIn(String table) {
    return builtIn.contains(table);
  }

  /** Returns the names of all tables except views, in lower case as Hive has them. */
  Set<String> storedTables() {
    return definitions.all().stream()
        .filter(table -> !table.isView())
        .map(table -> table.name().toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }

  TableDefinition table(String name) {
    return definitions.table(name);
  }

  TableDefinition table(String name, Optional<TableVersion> version) {
    return version
        .filter(any -> OPEN.contains(name))
        .map(stored -> table(name, StructType.fromDDL(stored.columns())))
        .orElseGet(() -> table(name));
  }

  /** Returns the definition under which rows with these columns are stored. */
  TableDefinition table(String name, StructType given) {
    return OPEN.contains(name) ? table(name).withColumnsOf(given) : table(name);
  }

  public TableDefinitions definitions() {
    return definitions;
  }
}
