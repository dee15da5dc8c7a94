package dev.reelhouse.cli.command.online;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.ForceFlag;
import dev.reelhouse.cli.process.OnlineModule;
import dev.reelhouse.cli.session.Launch;
import dev.reelhouse.cli.session.Logging;
import dev.reelhouse.cli.session.Session;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "publish",
    description = {
      "Copies the published tables to the site's MongoDB, search index and Redis.",
      "REELHOUSE_MONGO_URL, REELHOUSE_SEARCH_URL and REELHOUSE_REDIS_URL say where those are."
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
    session.dataFolder().create();
    Path hadoop = Files.createTempFile(session.dataFolder().temporary(), "hadoop", ".xml");
    try (OutputStream out = Files.newOutputStream(hadoop)) {
      session.cluster().hadoop().writeXml(out);
    }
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
                    hadoop.toString(),
                    session.warehouse().root().toString(),
                    database,
                    Boolean.toString(force.force)));
    publish.environment().putAll(session.cluster().kerberos().environment());
    OnlineModule.run(publish);
  }
}
