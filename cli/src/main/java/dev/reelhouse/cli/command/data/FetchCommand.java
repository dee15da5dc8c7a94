package dev.reelhouse.cli.command.data;

import dev.reelhouse.cli.command.BaseCommand;
import dev.reelhouse.cli.session.Session;
import dev.reelhouse.datasets.Fetcher;
import dev.reelhouse.warehouse.Wording;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fetch",
    description =
        "Downloads a GroupLens release, verifies its checksum and shows its terms of use.",
    footer = {"  reelhouse fetch ml-latest-small", "  reelhouse fetch ml-25m --output datasets"})
public final class FetchCommand extends BaseCommand {
  @Parameters(
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "The MovieLens release: one of ${COMPLETION-CANDIDATES}.")
  String name = "";

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "The folder to save the zip in. Default: <data-dir>/downloads")
  @Nullable Path output;

  @Option(
      names = "--base-url",
      paramLabel = "URL",
      description =
          "The site or mirror to download from. It must serve NAME.zip and NAME.zip.md5."
              + " Default: ${DEFAULT-VALUE}")
  String baseUrl = Fetcher.DEFAULT_BASE_URL;

  @Override
  protected void run(Session session) {
    Path folder = output == null ? session.dataFolder().resolve("downloads") : output;
    Fetcher.Release release = new Fetcher(baseUrl, session.progress()).fetch(name, folder);
    PrintWriter out = session.out();
    out.printf("Terms of use of %s:%n%n", name);
    release
        .terms()
        .lines()
        .forEach(line -> out.println(Wording.printable(line.replace('\t', ' '))));
    out.printf(
        "%n%s %s. Its MD5 checksum is the published %s.%n",
        release.downloaded() ? "Downloaded" : "Kept", release.zip(), release.md5());
    out.println("Next: reelhouse run --input " + release.zip());
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Fetcher.RELEASES.iterator();
    }
  }
}
