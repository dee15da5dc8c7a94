package dev.reelhouse.warehouse.compat;

import static dev.reelhouse.warehouse.compat.SparkInternals.call;
import static java.util.Objects.requireNonNullElse;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.hive.client.HiveClient;

/**
 * Calls Spark's metastore client directly, bypassing Spark's schema parsing, which fails on types
 * that only Hive has. The client may come from another Hive version and class loader, so the calls
 * use reflection.
 */
public record MetastoreClient(SparkSession spark, String database) {
  /** A column as Hive has it. An absent comment is empty. */
  public record Column(String name, String type, String comment) {}

  /** A table or view as Hive has it. A view's location is empty. */
  public record Table(String location, List<Column> columns, Map<String, String> properties) {}

  /** Returns the named tables that exist. The database must exist. */
  public Map<String, Table> tables(Collection<String> names) {
    return withClient(
        client -> {
          Map<String, Table> tables = new HashMap<>();
          for (Object table :
              (List<?>) call(client, "getTableObjectsByName", database, new ArrayList<>(names))) {
            tables.put(text(table, "getTableName"), read(table));
          }
          return tables;
        });
  }

  /**
   * Sets a table's location and properties in one call. Metastores from 2.3.10 and 4.0 on refuse it
   * if the table's value of {@code guard} has changed since {@code check} began.
   */
  public Table move(
      String name, String location, Map<String, String> properties, String guard, Runnable check) {
    return withClient(
        client -> {
          Object table = call(client, "getTable", database, name);
          Map<String, String> stored = properties(table);
          Map<String, String> condition = new HashMap<>();
          if (stored.containsKey(guard)) {
            condition.put("expected_parameter_key", guard);
            condition.put("expected_parameter_value", stored.get(guard));
          }
          check.run();
          stored.keySet().removeIf(MetastoreClient::describesTheRows);
          stored.putAll(properties);
          call(call(table, "getSd"), "setLocation", location);
          call(
              client,
              "alter_table_with_environmentContext",
              database,
              name,
              table,
              context(table, condition));
          return read(table);
        });
  }

  /** Drops a table from the metastore without deleting its files. */
  public void drop(String name) {
    withClient(client -> call(client, "dropTable", database, name, false, true));
  }

  private static boolean describesTheRows(String property) {
    return property.matches(
        "spark\\.sql\\.statistics\\..*|COLUMN_STATS_ACCURATE|numRows|rawDataSize|numFiles|totalSize|transient_lastDdlTime");
  }

  private <T> T withClient(Function<Object, T> work) {
    Object catalog = spark.sharedState().externalCatalog().unwrapped();
    Object hive = call(catalog, "client");
    scala.Function0<T> body = () -> work.apply(thriftClient(hive));
    // Lock the catalog, as Spark does for each of its own calls.
    synchronized (catalog) {
      return ((HiveClient) hive).withHiveState(body);
    }
  }

  /**
   * Returns the Thrift client through a method handle. Plain reflection would load the types in all
   * the class's methods, and Hive 4 lacks some of them.
   */
  private static Object thriftClient(Object hive) {
    Class<?> owner = hive.getClass();
    try {
      Class<?> type =
          Class.forName(
              "org.apache.hadoop.hive.metastore.IMetaStoreClient", false, owner.getClassLoader());
      return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
          .findVirtual(owner, "msClient", MethodType.methodType(type))
          .invoke(hive);
    } catch (Throwable e) {
      throw ExceptionUtils.asRuntimeException(e);
    }
  }

  private static Object context(Object table, Map<String, String> properties) {
    try {
      String name = table.getClass().getPackageName() + ".EnvironmentContext";
      return Class.forName(name, true, table.getClass().getClassLoader())
          .getConstructor(Map.class)
          .newInstance(properties);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Table read(Object table) {
    Object storage = call(table, "getSd");
    if (storage == null) {
      return new Table("", List.of(), properties(table));
    }
    List<Column> columns = new ArrayList<>();
    if (call(storage, "getCols") instanceof List<?> fields) {
      fields.forEach(
          field ->
              columns.add(
                  new Column(
                      text(field, "getName"), text(field, "getType"), text(field, "getComment"))));
    }
    return new Table(text(storage, "getLocation"), columns, properties(table));
  }

  @SuppressWarnings("unchecked")
  private static Map<String, String> properties(Object table) {
    return requireNonNullElse((Map<String, String>) call(table, "getParameters"), Map.of());
  }

  private static String text(Object target, String getter) {
    return Objects.toString(call(target, getter), "");
  }
}
