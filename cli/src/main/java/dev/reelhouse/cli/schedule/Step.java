package dev.reelhouse.cli.schedule;

/**
 * One job of a flow.
 *
 * @param after the name of the step that it waits for; empty for the first
 * @param command what a shell runs, without the date
 * @param dated whether it loads one day, which the scheduler has to name
 */
public record Step(String name, String after, String command, boolean dated) {
  /** Returns what a shell runs. A dated step reads its day from the named shell variable. */
  String line(String variable) {
    return dated ? command + " --date=\"$" + variable + '"' : command;
  }
}
