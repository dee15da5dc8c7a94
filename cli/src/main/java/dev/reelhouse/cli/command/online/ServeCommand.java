package dev.reelhouse.cli.command.online;

import static java.util.Objects.requireNonNullElse;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.option.TrustedProxyFlag;
import dev.reelhouse.cli.process.OnlineModule;
import dev.reelhouse.cli.session.Logging;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Warehouse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = "Serves the movie site and its JSON API from what `publish` has copied.",
    footer = {"  reelhouse serve", "  reelhouse serve --port 9000 --host 0.0.0.0"})
public final class ServeCommand extends BaseCommand {
  private static final int HIGHEST_PORT = 65_535;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port to listen on. 0 picks a free one. Default: ${DEFAULT-VALUE}")
  int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address to listen on. Default: ${DEFAULT-VALUE}")
  String host = "127.0.0.1";

  @Option(
      names = "--user-lists",
      description =
          "Add the page /user-lists, which shows the recommendations and latest ratings of"
              + " any user of the data set to anyone who can reach the site.")
  boolean userLists;

  @Mixin TrustedProxyFlag proxies = new TrustedProxyFlag();

  @Option(
      names = "--metrics-port",
      paramLabel = "N",
      description =
          "Serve /metrics for Prometheus on this port of 127.0.0.1, whatever --host is. 0"
              + " picks a free port. Default: no metrics")
  @Nullable Integer metricsPort;

  @Override
  protected void validate() {
    requirePort("--port", port);
    requirePort("--metrics-port", requireNonNullElse(metricsPort, 0));
  }

  @Override
  protected void run(Session session) throws IOException, InterruptedException {
    String trusted = String.join(",", proxies.ranges());
    Path app = new OnlineModule(session, "web").target().resolve("app");
    if (!Files.exists(app.resolve("index.html"))) {
      session.note("Serving the API alone: the web app needs Node.js 20.19 or later, and npm.");
    }
    OnlineModule.run(
        new OnlineModule(session, "server")
            .java(
                List.of(),
                List.of(
                    "-Xmx2g",
                    "-XX:+UseG1GC",
                    // Halves the C2 compiler's work, which competes with the first requests.
                    "-XX:FreqInlineSize=120",
                    "dev.reelhouse.online.server.Server",
                    "--server.address=" + address(),
                    "--server.port=" + port,
                    "--logging.file.name=" + Logging.newFile(session.dataFolder(), "serve"),
                    "--reelhouse.database=" + Warehouse.databaseName(common.database),
                    "--reelhouse.rating-log=" + ratingLog(session),
                    "--reelhouse.trusted-proxies=" + trusted,
                    "--reelhouse.metrics-port=" + Objects.toString(metricsPort, "false"),
                    "--reelhouse.user-lists=" + userLists,
                    "--reelhouse.web-app=" + app)));
  }

  private static void requirePort(String option, int number) {
    if (number < 0 || number > HIGHEST_PORT) {
      throw new RefusedException(
          "Cannot use " + option + " " + number + ". Give 0 to " + HIGHEST_PORT + ".");
    }
  }

  private static Path ratingLog(Session session) {
    String given = System.getenv().getOrDefault("REELHOUSE_RATING_LOG", "");
    return given.isEmpty()
        ? session.dataFolder().resolve("site/ratings.log")
        : Path.of(given).toAbsolutePath();
  }

  private String address() {
    try {
      return InetAddress.getByName(host).getHostAddress();
    } catch (UnknownHostException e) {
      throw new RefusedException(
          "Cannot use --host " + host + ". Give an address of this machine.", e);
    }
  }
}
