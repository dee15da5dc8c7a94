package dev.reelhouse.warehouse.retention;

/**
 * A run that is retained as a rollback point.
 *
 * @param endedAt the end time, in seconds since 1970
 * @param bytes the size of its non-history tables, including those shared with other runs
 */
public record KeptRun(String runId, String command, long endedAt, long ratings, long bytes) {}
