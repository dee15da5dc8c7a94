package dev.reelhouse.reporting.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelhouse.warehouse.RefusedException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks URLs, and connects to nothing. */
class DatabaseExportTest {
  @ParameterizedTest
  @CsvSource({
    "user=me, prefer",
    "sslmode=disable, disable",
    "ssl, verify-full",
    "sslrootcert=ca.pem, verify-full",
    "sslrootcert=ca.pem&sslmode=verify-ca, verify-ca",
    "sslkey=me.p12, require"
  })
  void aPostgresUrlGetsTheTlsThatItsOptionsNeed(String options, String mode) {
    assertThat(PostgresUrl.settings("jdbc:postgresql://127.0.0.1/shop?" + options))
        .containsEntry("sslmode", mode);
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1/shop?sslMode=require, does not know it",
    "127.0.0.1/shop?password=a&s3cret, does not know it",
    "127.0.0.1/shop?sslmode=REQUIRED, verify-full",
    "127.0.0.1/shop?sslrootcert=ca.pem&sslmode=require, verify-ca",
    "127.0.0.1/shop?ssl=true&sslmode=prefer, require",
    "127.0.0.1:port/shop?password=s3cret, malformed",
    "me:s3cret@127.0.0.1/shop, Give one such as",
    "127.0.0.1/, Give one such as"
  })
  void aPostgresUrlThatCannotBeHonouredIsRefused(String address, String reason) {
    assertThatThrownBy(() -> new DatabaseExport("jdbc:postgresql://" + address))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason)
        .hasMessageNotContaining("s3cret");
  }
}
