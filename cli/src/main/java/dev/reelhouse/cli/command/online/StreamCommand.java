package dev.reelhouse.cli.command.online;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.process.OnlineModule;
import dev.reelhouse.cli.session.ClusterSettings;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.stream.StreamDriver;
import dev.reelhouse.cli.stream.StreamSubmit;
import dev.reelhouse.cli.stream.Supervisor;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.write.StreamLock;
import java.io.Closeable;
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

  /** Under {@code bin/reelhouse}, Spark runs in another process. */
  @Override
  protected boolean usesSpark() {
    return Launch.home().isEmpty();
  }

  @Override
  protected void run(Session session) throws Exception {
    ClusterSettings cluster = session.cluster();
    boolean remote = cluster.needsSubmitting() && cluster.driverIsRemote();
    cluster.requireSharedMetastoreOnACluster();
    session.warehouse().snapshot().version("ratings");
    if (usesSpark()) {
      new StreamDriver(session).run(batchSeconds);
    } else if (remote) {
      OnlineModule.run(OnlineModule.relay(session, "Prepare"));
      new StreamSubmit(session).runOnTheCluster();
    } else {
      Closeable lock = StreamLock.acquire(session.warehouse(), session.progress());
      try (lock) {
        session.progress().clear();
        OnlineModule.run(OnlineModule.relay(session, "Prepare"));
        Map<String, ProcessBuilder> jobs = new LinkedHashMap<>();
        jobs.put("relay", OnlineModule.relay(session, "Relay"));
        jobs.put("realtime", new StreamSubmit(session).line(batchSeconds));
        new Supervisor(session).run(jobs);
      }
    }
  }
}
