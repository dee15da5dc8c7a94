package dev.reelhouse.cli.command.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.ForceFlag;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.reporting.report.Report;
import dev.reelhouse.warehouse.Warehouse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "report",
    description = {
      "Writes an HTML report on the published tables and models to <data-dir>/reports."
    },
    footer = {"  reelhouse report", "  reelhouse report --database nightly"})
public final class ReportCommand extends BaseCommand {
  @Mixin ForceFlag force = new ForceFlag();

  @Override
  protected void run(Session session) throws IOException {
    write(session, force);
  }

  static void write(Session session, ForceFlag flag) throws IOException {
    Warehouse warehouse = session.warehouse();
    Report report = new Report(warehouse);
    String name = warehouse.database() + "-" + report.runId() + ".html";
    if (Launch.isYarnDriver()) {
      // YARN deletes a container's local folder, so the report goes to the warehouse.
      org.apache.hadoop.fs.Path file =
          new org.apache.hadoop.fs.Path(warehouse.root(), "_reports/" + name);
      try (OutputStream out = file.getFileSystem(session.cluster().hadoop()).create(file)) {
        out.write(report.html().getBytes(UTF_8));
      }
      session.out().println("Report: " + file);
      return;
    }
    Path file = session.dataFolder().resolve("reports").resolve(name);
    if (Files.exists(file) && !flag.force) {
      session.out().println("Skipped report: the tables have not changed. --force repeats it.");
    } else {
      session.progress().step("Writing the report");
      session.dataFolder().create();
      Path draft = session.dataFolder().temporary().resolve(name);
      Files.writeString(draft, report.html());
      Files.createDirectories(file.getParent());
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
    session.out().println("Report: " + file);
  }
}
