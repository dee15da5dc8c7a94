package dev.reelhouse.etl.query;

import dev.reelhouse.warehouse.tls.MysqlUrl;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * Reads a database in one statement and one task, so that the rows are a consistent snapshot even
 * if the task is retried. Times are fetched as text, since drivers shift them by the JVM's zone.
 *
 * <p>A query runs in the server's time zone. A time with a zone keeps its instant, and any other is
 * taken as UTC.
 */
public final class JdbcRows {
  /**
   * Converts a MySQL TIMESTAMP to UTC. Its own text has no offset, and so is ambiguous when
   * daylight saving time ends.
   */
  private static final String IN_UTC =
      "CAST('1970-01-01' AS DATETIME(6)) + INTERVAL NULLIF(UNIX_TIMESTAMP(%s), 0) SECOND";

  /** Matches times that become NULL: PostgreSQL's infinity, and MySQL's zero month or day. */
  private static final String NO_TIME = "^(-?infinity|\\d{4}-(\\d\\d-)?00)";

  private final Map<String, Column> times = new LinkedHashMap<>();
  private final SparkSession spark;
  private final DataFrameReader reader;

  /** Takes a session from {@link RowCopy#session}. */
  public JdbcRows(SparkSession spark) {
    this.spark = spark;
    this.reader = spark.read().option("fetchsize", 10_000);
  }

  /**
   * The rows of a table or a query.
   *
   * @param table a name, or a query in parentheses with an alias
   */
  public Dataset<Row> read(String url, @Nullable String password, String table)
      throws SQLException, ReflectiveOperationException {
    Properties settings = new Properties();
    if (password != null) {
      settings.setProperty("password", password);
    }
    boolean mysql = MysqlUrl.isOne(url);
    String address = mysql ? new MysqlUrl(url).forDriver() : url;
    if (mysql) {
      settings.putAll(new MysqlUrl(url).settings());
      settings.putAll(Map.of("tinyInt1isBit", "false", "yearIsDateType", "false"));
    }
    Driver driver = driver(mysql ? "jdbc:mariadb://" : url);
    reader.option("driver", driver.getClass().getName());
    boolean postgres = url.startsWith("jdbc:postgresql:");
    String source = table;
    try (Connection database =
            (postgres ? ServerZoneDriver.load() : driver).connect(address, settings);
        Statement sql = database.createStatement()) {
      String columns =
          timesAsText(sql.executeQuery("SELECT * FROM " + table + " WHERE 1 = 0").getMetaData());
      if (postgres) {
        String zone = value(sql, "SELECT quote_literal(current_setting('TimeZone'))");
        reader.option("sessionInitStatement", "SET TIME ZONE " + zone);
      } else if (mysql) {
        String hint = columns.contains("UNIX_TIMESTAMP(") ? keepInstants(sql) : "";
        source = "(SELECT " + hint + columns + " FROM " + table + ") texts";
      }
    }
    return reader.jdbc(address, source, settings).withColumns(times);
  }

  /**
   * Returns an optimizer hint that keeps TIMESTAMPs exact; empty if the server's offset is fixed.
   * MySQL passes them out of a subquery or view through local time, unless it materialises the rows
   * and need not check for zero dates, so this also turns that check off.
   */
  private String keepInstants(Statement sql) throws SQLException {
    String zone = value(sql, "SELECT IF(@@time_zone = 'SYSTEM', @@system_time_zone, @@time_zone)");
    if (zone.matches("UTC|[+-]\\d+:\\d+")) {
      return "";
    }
    String mode = value(sql, "SELECT @@sql_mode").replaceAll("(NO_ZERO_\\w+|TRADITIONAL),?", "");
    reader.option("sessionInitStatement", "SET sql_mode = '" + mode + "'");
    return "/*+ NO_MERGE() */ ";
  }

  private static String value(Statement sql, String query) throws SQLException {
    try (ResultSet row = sql.executeQuery(query)) {
      row.next();
      return row.getString(1);
    }
  }

  /**
   * Makes Spark fetch each time column as text, and records how to convert it back. Returns the
   * select list for MySQL.
   */
  private String timesAsText(ResultSetMetaData columns) throws SQLException {
    StringJoiner asText = new StringJoiner(", ");
    StringJoiner inMysql = new StringJoiner(", ");
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      String name = RowCopy.quote(columns.getColumnLabel(i));
      int type = columns.getColumnType(i);
      String typeName = columns.getColumnTypeName(i);
      if (type != Types.DATE && type != Types.TIME && type != Types.TIMESTAMP) {
        inMysql.add(name);
        continue;
      }
      asText.add(name + " STRING");
      String value = typeName.equals("TIMESTAMP") ? IN_UTC.formatted(name) : name;
      inMysql.add("CAST(" + value + " AS CHAR) AS " + name);
      if (type != Types.TIME) {
        Column text = functions.col(name);
        boolean day = type == Types.DATE && typeName.equalsIgnoreCase("date");
        times.put(
            columns.getColumnLabel(i),
            functions
                .when(functions.not(text.rlike(NO_TIME)), text)
                .cast(day ? "date" : "timestamp"));
      }
    }
    reader.option("customSchema", asText.toString());
    return inMysql.toString();
  }

  private Driver driver(String url) throws SQLException {
    Optional<Driver> driver = driverFor(url);
    if (driver.isEmpty()) {
      // A local job runs without spark-submit, which would put spark.jars on the class path.
      for (String jar :
          StringUtils.split(spark.sparkContext().getConf().get("spark.jars", ""), ',')) {
        spark.sessionState().resourceLoader().addJar(jar);
      }
    }
    return driver
        .or(() -> driverFor(url))
        .orElseThrow(() -> new SQLException("No suitable driver"));
  }

  private static Optional<Driver> driverFor(String url) {
    return ServiceLoader.load(Driver.class).stream()
        .filter(driver -> accepts(driver, url))
        .map(ServiceLoader.Provider::get)
        .findFirst();
  }

  private static boolean accepts(ServiceLoader.Provider<Driver> driver, String url) {
    try {
      return driver.get().acceptsURL(url);
    } catch (SQLException | ServiceConfigurationError unusable) {
      return false;
    }
  }
}
