package dev.reelhouse.cli.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Writes the flow as an Azkaban Flow 2.0 project. Each job runs its own script, since Azkaban would
 * split and expand the user's arguments if they were in the flow file.
 */
public final class AzkabanProject {
  private static final String FLOW =
      """
      config:
        retries: 2
        retry.backoff: 120000
      %s
      nodes:
      """;
  private static final String JOB =
      """
        - name: %1$s
          type: command
          dependsOn: [%2$s]
          config:
            command: bash %1$s.sh%3$s
      """;

  private AzkabanProject() {}

  public static void write(List<Step> steps, Path file) throws IOException {
    Files.createDirectories(file.toAbsolutePath().getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      add(zip, "reelhouse.project", "azkaban-flow-version: 2.0\n");
      // A flow parameter of the same name overrides the date for one execution.
      boolean dated = steps.stream().anyMatch(Step::dated);
      StringBuilder flow = new StringBuilder(FLOW.formatted(dated ? "  date: yesterday\n" : ""));
      for (Step step : steps) {
        flow.append(JOB.formatted(step.name(), step.after(), step.dated() ? " ${date}" : ""));
        add(zip, step.name() + ".sh", "#!/usr/bin/env bash\nexec " + step.line("1") + "\n");
      }
      add(zip, "reelhouse.flow", flow.toString());
    }
  }

  private static void add(ZipOutputStream zip, String name, String text) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(text.getBytes(UTF_8));
  }
}
