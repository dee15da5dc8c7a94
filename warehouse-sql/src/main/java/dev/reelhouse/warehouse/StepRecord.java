package dev.reelhouse.warehouse;

import java.util.List;

/** In a manifest: a step was given these inputs in that run, and wrote these tables. */
public record StepRecord(String inputs, String runId, List<String> tables) {}
