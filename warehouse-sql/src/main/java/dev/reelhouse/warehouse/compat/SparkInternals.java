package dev.reelhouse.warehouse.compat;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalog;
import org.apache.spark.sql.catalyst.plans.QueryPlan;
import org.apache.spark.sql.types.StructType;
import scala.collection.Iterator;

/**
 * Calls into Spark whose signatures differ between its releases. Most take or return a {@code Seq},
 * which is one class in Scala 2.12 and another in 2.13, so they are looked up by name.
 */
public final class SparkInternals {
  private SparkInternals() {}

  /** Returns a plan's children, including the inner ones: the bodies of CTEs and subqueries. */
  public static List<QueryPlan<?>> children(QueryPlan<?> plan) {
    return Stream.of("children", "innerChildren")
        .flatMap(kind -> elements(call(plan, kind)).stream())
        .<QueryPlan<?>>map(child -> (QueryPlan<?>) child)
        .toList();
  }

  @SuppressWarnings("deprecation") // Its successor came with Spark 4.1.
  public static void setColumns(
      ExternalCatalog metastore, String database, String table, StructType columns) {
    metastore.alterTableDataSchema(database, table, columns);
  }

  private static List<Object> elements(Object sequence) {
    List<Object> elements = new ArrayList<>();
    for (Iterator<?> rest = ((scala.collection.Iterable<?>) sequence).iterator();
        rest.hasNext(); ) {
      elements.add(rest.next());
    }
    return elements;
  }

  static Object call(Object target, String method, Object... arguments) {
    try {
      return MethodUtils.invokeMethod(target, method, arguments);
    } catch (ReflectiveOperationException e) {
      throw ExceptionUtils.asRuntimeException(
          e instanceof InvocationTargetException thrown ? thrown.getTargetException() : e);
    }
  }
}
