package dev.reelhouse.cli.command.online;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.ForceFlag;
import dev.reelhouse.cli.process.OnlineModule;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Logging;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.cli.terminal.ReportedFailure;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.io.WritableUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "publish",
    description = {
      "Copies the published tables to the site's MongoDB, search index and Redis.",
      "Their addresses come from REELHOUSE_MONGO_URL, REELHOUSE_SEARCH_URL and"
          + " REELHOUSE_REDIS_URL."
    },
    footer = {
      "  reelhouse sandbox up online",
      "  eval \"$(reelhouse sandbox env)\"",
      "  reelhouse publish"
    })
public final class PublishCommand extends BaseCommand {
  @Mixin ForceFlag force = new ForceFlag();

  @Override
  protected void run(Session session) throws IOException, InterruptedException {
    String database = session.warehouse().database();
    ProcessBuilder publish =
        new OnlineModule(session, "publish")
            .java(
                List.of(System.getProperty("java.class.path")),
                List.of(
                    "-XX:+UseParallelGC",
                    "-XX:MaxRAMPercentage=50",
                    "-Dlog4j2.configurationFile="
                        + Launch.home().orElseThrow().resolve("conf/log4j2.properties").toUri(),
                    "-Dreelhouse.log=" + Logging.newFile(session.dataFolder(), "publish"),
                    "dev.reelhouse.online.publish.Publish",
                    session.warehouse().root().toString(),
                    database,
                    Boolean.toString(force.force)));
    publish.environment().putAll(session.cluster().kerberos().environment());
    byte[] hadoop = WritableUtils.toByteArray(session.cluster().hadoop());
    Process process = publish.start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OnlineModule.stop(process)));
    // Hadoop's settings may hold secrets, so they go by standard input and not in a file. The pipe
    // stays open, because the child exits when it closes.
    DataOutputStream input = new DataOutputStream(process.getOutputStream());
    try {
      input.writeInt(hadoop.length);
      input.write(hadoop);
      input.flush();
    } catch (IOException e) {
      // The child JVM failed to start, and has already printed the reason.
    }
    ReportedFailure.unlessZero(process.waitFor());
  }
}
