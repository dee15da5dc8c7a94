package dev.reelhouse.cli.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Conda;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.TwoCamps;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Thorough;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * The site from the archive, outside any checkout, on a machine with Java 25 and no Maven or Node.
 */
@Thorough
@ResourceLock(SharedSite.LOCK)
class ArchiveSiteIT {
  @Test
  void publishesServesAndStreamsWithNoWarning() throws IOException {
    Shell outside = Shell.temporary("archive");
    outside
        .run(
            "bash",
            "-c",
            "mkdir 'my apps' && tar xzf \"$0\"/cli/target/reelhouse-*.tar.gz --strip-components 1 -C 'my apps'",
            Shell.ROOT)
        .ok();
    outside
        .sh("mkdir tools && ln -s $(type -P bash env dirname readlink grep find du tail cut) tools")
        .ok();
    assertThat(outside.folder().resolve("my apps/conf/cluster/copy-to-workers")).isExecutable();
    TwoCamps.write(outside.folder().resolve("input"));
    Shell shell =
        outside
            .after(SharedSite.get().sandboxShell().prelude())
            .after(
                "export JAVA_HOME=" + Conda.javaHome(25) + " PATH=\"$PWD/my apps/bin:$PWD/tools\"");
    String database = " --database unpacked";
    shell
        .sh("reelhouse run --input input --model implicit-als --rank 4 --min-ratings 5" + database)
        .quietly();
    Shell.Result publish = shell.sh("reelhouse publish" + database);
    publish.ok();

    Shell.Running server = shell.start("bash", "-c", "exec reelhouse serve --port 0" + database);
    Shell.Running stream =
        shell.start("bash", "-c", "exec reelhouse stream --batch-seconds 5" + database);
    try {
      String address = SharedSite.addressOf(server);
      try (InputStream page = URI.create(address).toURL().openStream()) {
        assertThat(new String(page.readAllBytes(), UTF_8)).contains("<script");
      }
      Visitor user = new Visitor(address, "").signUp("unpacker");
      user.rate(1, 5).ok();
      String userId = user.userId();
      Path tables = outside.folder().resolve("reelhouse-data/warehouse/unpacked.db");
      SharedSite.eventually(
          () -> {
            assertThat(user.movies("/api/me/recommendations?source=realtime"))
                .as(stream::err)
                .hasSize(10);
            assertThat(PublishedRows.in(tables).rows("ratings"))
                .anyMatch(row -> row.get("userId").equals(userId));
          });
    } finally {
      for (Shell.Running running : List.of(stream, server)) {
        running.process().destroy();
        running.await();
      }
    }
    assertThat(publish.err() + server.err() + stream.err()).doesNotContainIgnoringCase("warn");
  }
}
