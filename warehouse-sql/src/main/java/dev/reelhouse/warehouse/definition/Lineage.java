package dev.reelhouse.warehouse.definition;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.compat.SparkInternals;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.plans.QueryPlan;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.catalyst.plans.logical.UnresolvedWith;
import scala.util.Try;

/** Finds the tables that each query and check reads, using Spark's parser. */
public final class Lineage {
  private final SparkSession spark;
  private final TableDefinitions definitions;
  private final String database;
  private final Map<String, Set<String>> namesBySql = new ConcurrentHashMap<>();

  public Lineage(SparkSession spark, TableDefinitions definitions, String database) {
    this.database = database;
    this.spark = spark;
    this.definitions = definitions;
  }

  public Set<String> queryReads(TableDefinition table) {
    return defined(table.query().stream().flatMap(sql -> names(table, sql).stream()));
  }

  /** Returns the stored tables that a table's query reads, directly or through views. */
  public List<String> storedReads(TableDefinition table) {
    return queryReads(table).stream()
        .map(definitions::table)
        .flatMap(read -> read.isView() ? storedReads(read).stream() : Stream.of(read.name()))
        .distinct()
        .toList();
  }

  public Set<String> checkReads(TableDefinition table) {
    return defined(checkQueries(table).flatMap(sql -> names(table, sql).stream()));
  }

  /** Returns the transitive dependencies of a table's query and checks. */
  public Set<TableDefinition> allReads(TableDefinition table) {
    Set<TableDefinition> found = new LinkedHashSet<>();
    addReads(table, found);
    return found;
  }

  /** Returns the names, as written, that a table's query and checks read but no file defines. */
  public Set<String> outsideReads(TableDefinition table) {
    return statements(table)
        .flatMap(sql -> names(table, sql).stream())
        .filter(name -> !definitions.has(name))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * Refuses SQL that reads a table of the database from the metastore, by a qualified name or
   * through a view there, since the metastore has the version from before the run.
   */
  public void requireNoPublishedReads(TableDefinition table) {
    for (String name : outsideReads(table)) {
      Stream.concat(Stream.of(name), readByView(name))
          .map(read -> read.toLowerCase(Locale.ROOT).replaceFirst("^spark_catalog\\.", ""))
          .filter(read -> read.startsWith(database + "."))
          .map(read -> read.substring(database.length() + 1))
          .filter(definitions::has)
          .findFirst()
          .ifPresent(
              read -> {
                throw new RefusedException(
                    "Cannot run %s or its checks: %s would give the rows that %s had before this run. Read %3$s by that name alone."
                        .formatted(table.file(), name, definitions.table(read).name()));
              });
    }
  }

  /** Returns the SQL of a table's query and checks. */
  public static Stream<String> statements(TableDefinition table) {
    return Stream.concat(table.query().stream(), checkQueries(table));
  }

  /** Returns the tables and views that have a query, in dependency order. */
  public List<TableDefinition> buildOrder() {
    Set<TableDefinition> order = new LinkedHashSet<>();
    definitions.all().forEach(table -> visit(table, new ArrayList<>(), order));
    return List.copyOf(order);
  }

  private void visit(TableDefinition table, List<String> trail, Set<TableDefinition> order) {
    if (table.query().isEmpty() || order.contains(table)) {
      return;
    }
    boolean circular = trail.contains(table.name());
    trail.add(table.name());
    if (circular) {
      throw new RefusedException(
          "Cannot build "
              + table.file()
              + ": "
              + String.join(" reads ", trail)
              + ". Break the cycle.");
    }
    queryReads(table).forEach(read -> visit(definitions.table(read), trail, order));
    trail.remove(trail.size() - 1);
    order.add(table);
  }

  private void addReads(TableDefinition table, Set<TableDefinition> found) {
    for (String name : defined(statements(table).flatMap(sql -> names(table, sql).stream()))) {
      if (found.add(definitions.table(name))) {
        addReads(definitions.table(name), found);
      }
    }
  }

  /**
   * Returns the tables that a metastore view reads. Empty if Spark cannot resolve the name; the
   * query itself then reports the error.
   */
  private Stream<String> readByView(String name) {
    return Try.apply(() -> spark.table(name).queryExecution().analyzed())
        .<Stream<String>>map(
            plan ->
                nodes(plan)
                    .filter(SubqueryAlias.class::isInstance)
                    .map(alias -> ((SubqueryAlias) alias).identifier().toString()))
        .getOrElse(Stream::empty);
  }

  private static Stream<String> checkQueries(TableDefinition table) {
    return table.checks().stream()
        .filter(Check.Query.class::isInstance)
        .map(check -> ((Check.Query) check).sql());
  }

  private Set<String> defined(Stream<String> names) {
    return names
        .filter(definitions::has)
        .map(name -> definitions.table(name).name())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private Set<String> names(TableDefinition table, String sql) {
    return namesBySql.computeIfAbsent(
        sql,
        unused -> {
          try {
            return names(spark.sessionState().sqlParser().parseQuery(sql));
          } catch (ParseException e) {
            throw SqlErrors.refusal(table, e);
          }
        });
  }

  /** Returns the table names in a parsed query, excluding the query's own CTEs. */
  private Set<String> names(QueryPlan<?> query) {
    Set<String> ctes = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    nodes(query)
        .filter(UnresolvedWith.class::isInstance)
        .flatMap(with -> SparkInternals.children(with).stream())
        .filter(SubqueryAlias.class::isInstance)
        .forEach(cte -> ctes.add(((SubqueryAlias) cte).alias()));
    return nodes(query)
        .filter(UnresolvedRelation.class::isInstance)
        .map(relation -> ((UnresolvedRelation) relation).tableName())
        .filter(name -> definitions.has(name) || !ctes.contains(name))
        .collect(Collectors.toSet());
  }

  private static Stream<QueryPlan<?>> nodes(QueryPlan<?> plan) {
    return Stream.concat(
        Stream.of(plan), SparkInternals.children(plan).stream().flatMap(Lineage::nodes));
  }
}
