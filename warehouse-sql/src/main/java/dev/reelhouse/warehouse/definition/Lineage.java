package dev.reelhouse.warehouse.definition;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.compat.SparkInternals;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.plans.QueryPlan;

/** Which tables each query and check reads, as Spark's parser sees it. */
public final class Lineage {
  private final SparkSession spark;
  private final TableDefinitions definitions;
  private final Map<String, Set<String>> readsBySql = new ConcurrentHashMap<>();

  public Lineage(SparkSession spark, TableDefinitions definitions) {
    this.spark = spark;
    this.definitions = definitions;
  }

  public Set<String> queryReads(TableDefinition table) {
    return table.query().map(sql -> reads(table, sql)).orElse(Set.of());
  }

  /** The tables that its query reads, directly or through views. */
  public List<String> storedReads(TableDefinition table) {
    return queryReads(table).stream()
        .map(definitions::table)
        .flatMap(read -> read.isView() ? storedReads(read).stream() : Stream.of(read.name()))
        .distinct()
        .toList();
  }

  public Set<String> checkReads(TableDefinition table) {
    Set<String> names = new TreeSet<>();
    for (Check check : table.checks()) {
      if (check instanceof Check.Query query) {
        names.addAll(reads(table, query.sql()));
      }
    }
    return names;
  }

  /** Whether its query or checks read one of the given tables, directly or through views. */
  public boolean dependsOnAny(TableDefinition table, Set<String> tables) {
    Set<String> reads = checkReads(table);
    reads.addAll(queryReads(table));
    return reads.stream()
        .map(definitions::table)
        .anyMatch(
            read -> tables.contains(read.name()) || (read.isView() && dependsOnAny(read, tables)));
  }

  /** The tables and views that have a query, each after all that it reads. */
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
              + ". Break the circle.");
    }
    queryReads(table).forEach(read -> visit(definitions.table(read), trail, order));
    trail.remove(trail.size() - 1);
    order.add(table);
  }

  private Set<String> reads(TableDefinition table, String sql) {
    return readsBySql.computeIfAbsent(
        sql,
        unused -> {
          try {
            Set<String> names = new TreeSet<>();
            collect(spark.sessionState().sqlParser().parseQuery(sql), names);
            return names;
          } catch (ParseException e) {
            throw SqlErrors.refusal(table, e);
          }
        });
  }

  private void collect(QueryPlan<?> plan, Set<String> names) {
    if (plan instanceof UnresolvedRelation relation && definitions.has(relation.tableName())) {
      names.add(definitions.table(relation.tableName()).name());
    }
    SparkInternals.children(plan).forEach(child -> collect(child, names));
  }
}
