package dev.reelhouse.cli.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.cli.harness.Postgres;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.reporting.export.DatabaseExport;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Progress;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The export's connection to a PostgreSQL under a private authority. */
@Thorough
class PostgresTlsIT {
  @Test
  void aNamedAuthorityIsChecked() throws IOException, SQLException {
    PrivateAuthority ours = PrivateAuthority.create();
    PrivateAuthority other = PrivateAuthority.create();
    Postgres postgres = new Postgres(Shell.read(ours.file("server.pem")));
    try {
      String trusting = postgres.url() + "&sslrootcert=" + ours.file("ca.pem");
      String otherName = trusting.replace("127.0.0.1", "localhost");

      assertThat(export(trusting)).isEmpty();
      assertThat(export(postgres.url() + "&sslmode=require")).isEmpty();
      assertThat(export(otherName + "&sslmode=verify-ca")).isEmpty();
      assertThatThrownBy(() -> export(otherName)).hasMessageContaining("is for another host");
      assertThatThrownBy(() -> export(postgres.url() + "&sslrootcert=" + other.file("ca.pem")))
          .hasMessageContaining("no trusted authority");
    } finally {
      postgres.stop();
    }
  }

  private static List<?> export(String url) {
    return new DatabaseExport(url).export(List.of(), Postgres.PASSWORD, false, Progress.SILENT);
  }
}
