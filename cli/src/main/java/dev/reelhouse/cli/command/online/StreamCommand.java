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
      "Streams new ratings from the site into users' recommendations and the warehouse.",
      "It runs a Kafka Streams job and a Spark job until it is stopped. The servers'"
          + " addresses come from REELHOUSE_KAFKA_URL, REELHOUSE_MONGO_URL, REELHOUSE_REDIS_URL and"
          + " REELHOUSE_SEARCH_URL."
    },
    footer = {"  reelhouse stream", "  reelhouse stream --master yarn --batch-seconds 300"})
public final class StreamCommand extends BaseCommand {
  @Option(
      names = "--batch-seconds",
      paramLabel = "N",
      description =
          "How often new ratings and tags are written to the warehouse, in seconds. Default:"
              + " ${DEFAULT-VALUE}")
  int batchSeconds = 30;

  @Override
  protected void validate() {
    if (batchSeconds < 1) {
      throw new RefusedException(
          "Cannot use --batch-seconds " + batchSeconds + ". Give 1 or more.");
    }
  }

  /** Returns false under {@code bin/reelhouse}, which runs Spark in another process. */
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
