/**
 * Reads the published tables without Spark: start at {@link Warehouse}. Also holds the exceptions,
 * values and rules that every module shares.
 *
 * <p>Only an erasure changes a file. Each version of a table is a folder of Parquet files, and a
 * JSON manifest names the published versions. The manifest holds no absolute path, so the folder
 * can be moved. The package {@code write} describes how a command publishes.
 *
 * <pre>{@code
 * <database>.db/
 *   <table>/<runId>/part-*.parquet    one version of a table
 *   <table>/<runId>/added-*.parquet   on HDFS, the files that later versions added to it
 *   _reelhouse/manifest-<n>.json      the published versions, and the retained runs and folders
 *   _reelhouse/runs/<runId>.json      the tables of one retained run
 *   _reelhouse/turn/<runId>/          the latest writer's fencing folder
 *   _reelhouse/erasure.key            the secret by which erased users are recognised
 *   _reelhouse/writer.lock
 * }</pre>
 *
 * <p>The tables are not Apache Iceberg tables, for two reasons. First, Hive 2 and 3 read Iceberg
 * only after an administrator adds its runtime jar to HiveServer2, while any Hive reads a folder of
 * Parquet files. Second, a run must commit and roll back many tables together. In a Hive metastore
 * Iceberg commits one table at a time, so it would still need a record of which versions form a
 * run. The price is that object stores are not supported, and that changing a row on HDFS copies
 * the table.
 */
@NullMarked
package dev.reelhouse.warehouse;

import org.jspecify.annotations.NullMarked;
