package dev.reelhouse.warehouse;

import java.util.List;

/** The manifest's record of a step's last execution: its inputs, run, tables and warnings. */
public record StepRecord(String inputs, String runId, List<String> tables, List<String> warnings) {}
