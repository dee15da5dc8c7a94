package dev.reelhouse.cli.command.online;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.process.OnlineModule;
import dev.reelhouse.cli.process.Supervisor;
import dev.reelhouse.cli.session.ClusterSettings;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.submit.StreamSubmit;
import dev.reelhouse.warehouse.ReelhouseException;
import dev.reelhouse.warehouse.RefusedException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "stream",
    description = {
      "Runs the Kafka Streams and Spark jobs that take new ratings to users' lists and the warehouse.",
      "REELHOUSE_KAFKA_URL and the variables of `publish` say where the servers are."
    },
    footer = {"  reelhouse stream", "  reelhouse stream --master yarn --batch-seconds 300"})
public final class StreamCommand extends BaseCommand {
  @Option(
      names = "--batch-seconds",
      paramLabel = "N",
      description = "The time between batches to the warehouse. Default: ${DEFAULT-VALUE}")
  int batchSeconds = 30;

  @Override
  protected void validate() {
    if (batchSeconds < 1) {
      throw new RefusedException(
          "Cannot use --batch-seconds " + batchSeconds + ". Give 1 or more.");
    }
  }

  @Override
  protected void run(Session session) throws IOException, InterruptedException {
    ClusterSettings cluster = session.cluster();
    if (cluster.needsSubmitting() && cluster.driverIsRemote()) {
      throw new RefusedException(
          "Cannot use --deploy-mode cluster: `stream` watches its Spark driver and restarts it. Use --deploy-mode client.");
    }
    cluster.requireSharedMetastoreOnACluster();
    session.warehouse().snapshot().version("ratings");
    String database = session.warehouse().database();
    Path lock =
        Files.createDirectories(session.dataFolder().resolve("site"))
            .resolve("stream-" + database + ".lock");
    try (FileChannel only =
        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      if (only.tryLock() == null) {
        throw new ReelhouseException(
            "Cannot stream to " + database + ": another `stream` is running. Stop that one first.");
      }
      OnlineModule.run(OnlineModule.relay(session, "Prepare"));
      Map<String, ProcessBuilder> jobs = new LinkedHashMap<>();
      jobs.put("relay", OnlineModule.relay(session, "Relay"));
      jobs.put(
          "realtime", new StreamSubmit(session).line(database, Integer.toString(batchSeconds)));
      new Supervisor(session).run(jobs);
    }
  }
}
