package dev.reelhouse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Thorough;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.h2.Driver;
import org.junit.jupiter.api.Test;

@Thorough
class OtherDatabaseIT {
  @Test
  void loadsOnceItIsGivenTheDriversJar() throws SQLException {
    Shell shell = Shell.temporary("h2").after("export REELHOUSE_MYSQL_PASSWORD=secret");
    String url = "jdbc:h2:" + shell.folder().resolve("shop") + ";USER=me";
    try (Connection h2 = DriverManager.getConnection(url, "me", "secret");
        Statement sql = h2.createStatement()) {
      sql.execute("CREATE TABLE ratings (uid VARCHAR(9), isbn VARCHAR(12), stars INT)");
      sql.execute("INSERT INTO ratings VALUES ('a', '034545104X', 4), ('b', '0155061224', 2)");
    }
    String load = "reelhouse load --from-jdbc '" + url + "' --table ratings";
    String jar = Driver.class.getProtectionDomain().getCodeSource().getLocation().toString();

    assertThat(shell.sh(load).err()).contains("--conf spark.jars=FILE");
    assertThat(shell.sh(load + " --conf spark.jars=" + jar).ok()).contains("2 read = 2 loaded");
  }
}
