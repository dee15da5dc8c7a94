package dev.reelhouse.cli.command.batch;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.erasure.ErasurePrinter;
import dev.reelhouse.cli.erasure.LocalErasure;
import dev.reelhouse.cli.erasure.SiteErasure;
import dev.reelhouse.cli.option.IdFile;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.submit.Submission;
import dev.reelhouse.etl.RejectedRowLayouts;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.erasure.Erasure;
import dev.reelhouse.warehouse.erasure.ErasureSummary;
import dev.reelhouse.warehouse.erasure.Names;
import dev.reelhouse.warehouse.erasure.People;
import dev.reelhouse.warehouse.write.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "forget",
    description = {
      "Erases users from every version of every table, the logs, the reports and the site's stores.",
      "Later loads keep their rows out. It cannot be undone, not even by a rollback."
    },
    footer = {"  reelhouse forget --user 42", "  reelhouse forget --users-file erasures.txt"})
public final class ForgetCommand extends BaseCommand {
  private static final String FILE = "--users-file";

  @Option(
      names = "--user",
      paramLabel = "ID",
      description = "A user to erase, by the id that the input has. May be repeated.")
  List<String> users = new ArrayList<>();

  @Option(
      names = FILE,
      paramLabel = "FILE",
      description = "A text file of users to erase, with one id on each line.")
  @Nullable Path file;

  private List<String> ids = List.of();

  @Override
  protected void validate() {
    ids =
        Stream.concat(users.stream(), file == null ? Stream.of() : IdFile.read(file).stream())
            .map(String::strip)
            .distinct()
            .toList();
    if (ids.isEmpty() || ids.contains("")) {
      throw new RefusedException(
          "Cannot forget: an id is missing. Give --user ID or " + FILE + " FILE.");
    }
  }

  /** Keeps a log. Only the tables need Spark, so {@link #run} submits that part itself. */
  @Override
  protected void open(Session session) throws IOException {
    session.open(true);
  }

  @Override
  protected void run(Session session) throws IOException, InterruptedException {
    Warehouse warehouse = session.warehouse();
    if (warehouse.snapshot().tables().isEmpty()) {
      throw new RefusedException(
          "Cannot forget: there is no warehouse in "
              + warehouse.root()
              + ". Check --data-dir and --database.");
    }
    if (Launch.isSubmitted()) {
      eraseFromTables(session);
      return;
    }
    // These come first: the text id of a user who is given by number is known only until then.
    List<String> done = eraseFromFiles(session, People.of(warehouse.snapshot(), ids).names());
    if (session.cluster().needsSubmitting()) {
      new Submission(session).run(driverArguments(session));
    } else {
      eraseFromTables(session);
    }
    done.forEach(session.out()::println);
    eraseFromSite(session, People.of(warehouse.snapshot(), ids).numbers());
  }

  private void eraseFromTables(Session session) throws IOException {
    RejectedRowLayouts layouts = RejectedRowLayouts.of(session.warehouse());
    ErasureSummary summary =
        Erasure.run(session.writer(Schema.builtIn()), ids, layouts, session.progress());
    // What a driver on a cluster prints goes to the cluster's logs, so it gives an id's place.
    Map<String, String> places = new HashMap<>();
    if (Launch.isSubmitted() || Launch.isYarnDriver()) {
      ids.forEach(id -> places.put(id, "id number " + (places.size() + 1)));
    }
    ErasurePrinter.print(summary, id -> places.getOrDefault(id, id), session.out());
  }

  /** Erases from the logs and the reports, and returns a line on each. */
  private static List<String> eraseFromFiles(Session session, Names names) throws IOException {
    Configuration hadoop = session.cluster().hadoop();
    Warehouse warehouse = session.warehouse();
    long lines = LocalErasure.inLogs(session.dataFolder().resolve("logs"), names);
    long reports = 0;
    for (org.apache.hadoop.fs.Path folder :
        List.of(
            new org.apache.hadoop.fs.Path(session.dataFolder().resolve("reports").toUri()),
            new org.apache.hadoop.fs.Path(warehouse.root(), "_reports"))) {
      reports +=
          LocalErasure.inReports(folder.getFileSystem(hadoop), folder, warehouse.database(), names);
    }
    return List.of(
        Launch.isYarnDriver()
            ? "Logs: not reached, since the data folder is on another machine."
            : "Logs: hid an id in " + Wording.count(lines, "line") + ".",
        "Reports: deleted " + Wording.count(reports, "report") + ".");
  }

  private static void eraseFromSite(Session session, Set<Long> numbers)
      throws IOException, InterruptedException {
    SiteErasure site = new SiteErasure(session);
    try {
      if (SiteErasure.isConfigured()) {
        site.erase(numbers);
      } else {
        session
            .out()
            .println(
                "Site: not reached, since REELHOUSE_MONGO_URL is not set. If you run one, set its"
                    + " variables and forget the same ids again.");
      }
    } finally {
      // This comes last, because the site logs what MongoDB holds unsent.
      Path log = site.ratingLog();
      long events = LocalErasure.inRatingLog(log, session.warehouse().database(), numbers);
      session.out().println("Rating log: removed " + Wording.count(events, "event") + ".");
      for (Path day : LocalErasure.compressedDaysOf(log)) {
        session.out().println("Not reached, since it is compressed: " + day);
      }
    }
  }

  /** Gives a driver on another machine the file's ids, as arguments, which reach it privately. */
  private List<String> driverArguments(Session session) {
    List<String> arguments = new ArrayList<>(session.arguments());
    if (file != null && session.cluster().driverIsRemote()) {
      int option = arguments.indexOf(FILE);
      if (option >= 0) {
        arguments.subList(option, option + 2).clear();
      }
      arguments.removeIf(word -> word.startsWith(FILE + "="));
      ids.forEach(id -> arguments.add("--user=" + id));
    }
    return arguments;
  }
}
