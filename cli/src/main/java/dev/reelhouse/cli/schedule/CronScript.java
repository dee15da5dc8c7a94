package dev.reelhouse.cli.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;

/** Writes the nightly commands to a script, since cron limits a line to 1,000 characters. */
public final class CronScript {
  private static final int LONGEST_LINE = 999;
  private static final String EACH_DAY =
      """
      # Loads yesterday, or the days that are given as arguments. The first failure ends the script.
      for day in "${@:-yesterday}"; do
        %s
      done
      """;

  private CronScript() {}

  /**
   * Writes the script, and returns the crontab line that runs it. The script's name has a hash of
   * its content, so it never replaces one that another line runs.
   */
  public static String write(List<Step> steps, Path folder) throws IOException {
    String script =
        "#!/usr/bin/env bash\n# Written by `reelhouse schedule`.\nset -e\n"
            + steps.stream().map(CronScript::lines).collect(Collectors.joining());
    Path file = folder.resolve("nightly-" + DigestUtils.sha256Hex(script).substring(0, 8) + ".sh");
    // To cron, a bare % ends the command.
    String line = "0 2 * * * bash " + ShellLines.quote(file.toString()).replace("%", "\\%");
    if (line.getBytes(UTF_8).length > LONGEST_LINE) {
      throw new RefusedException(
          "Cannot schedule: cron's line would have 1,000 characters or more. Choose a shorter --data-dir.");
    }
    Files.createDirectories(folder);
    Files.writeString(file, script);
    return line;
  }

  private static String lines(Step step) {
    String line = step.line("day");
    return step.dated() ? EACH_DAY.formatted(line) : line + "\n";
  }
}
