package dev.reelhouse.warehouse.retention;

/**
 * A command whose tables can be returned to.
 *
 * @param endedAt in seconds since 1970
 * @param bytes of all its tables but the history, whether or not other runs share them
 */
public record KeptRun(String runId, String command, long endedAt, long ratings, long bytes) {}
