package dev.reelhouse.cli.schedule;

/**
 * One job of a flow.
 *
 * @param after the name of the step that it waits for; empty for the first
 * @param line what a shell runs
 */
public record Step(String name, String after, String line) {}
