package dev.reelhouse.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.cli.harness.Conda;
import dev.reelhouse.cli.harness.OnYarn;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.SmallJob;
import dev.reelhouse.cli.harness.Spark;
import dev.reelhouse.testing.Thorough;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A secured sandbox, used by someone who is no superuser there. */
@Thorough
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class KerberosIT {
  private static final String GUEST = "reelhouse-guest";
  private static final String KEYTAB = "reelhouse-data/sandbox/kerberos/" + GUEST + ".keytab";
  private static final String LOGIN = " --principal " + GUEST + " --keytab " + KEYTAB + " ";
  private static final String RUN = "run --force --input hdfs:///small" + SmallJob.ALS;

  private static Shell owner;
  private static Shell withTicket;
  private static Shell withoutTicket;

  @BeforeAll
  static void start() {
    owner = Shell.temporary("kerberos");
    owner.sh("reelhouse sandbox up --kerberos").ok();
    owner = owner.after(owner.sh("reelhouse sandbox env").ok());
    owner
        .sh(
            "hdfs dfs -put %s /small && hdfs dfs -mkdir -p /tmp /user/hive/warehouse && hdfs dfs -chmod -R 1777 /tmp /user"
                .formatted(SmallJob.input()))
        .ok();
    withoutTicket = owner.after("export KRB5CCNAME=$PWD/none");
    withTicket = kinit("valid", "1h");
  }

  @AfterAll
  static void stop() {
    owner.sh("reelhouse sandbox down").ok();
  }

  @ParameterizedTest
  @Order(1)
  @CsvSource({
    "V3_5, LAUNCHER_CLIENT, false",
    "V4_3, LAUNCHER_CLUSTER, false",
    "V4_1, LAUNCHER_CLIENT, true",
    "V4_0, LAUNCHER_CLUSTER, true"
  })
  void theMainJobRuns(Spark spark, OnYarn way, boolean byKeytab) {
    way.run(spark.in(byKeytab ? withoutTicket : withTicket), RUN + (byKeytab ? LOGIN : ""));
    owner.sh("rm -rf copy && hdfs dfs -get /user/hive/warehouse/movielens.db copy").ok();
    SmallJob.assertSameResults(PublishedRows.in(owner.folder().resolve("copy")), SmallJob.ALS);
    assertThat(
            owner
                .sh("hdfs dfs -stat %u '/user/hive/warehouse/movielens.db/ratings/*'")
                .ok()
                .lines())
        .containsOnly(GUEST);
  }

  @Test
  @Order(2)
  void sparkSubmitTakesTheKeytabItself() {
    Shell shell = Spark.V3_5.in(withoutTicket);
    Shell.Result job =
        shell.sh(
            "spark-submit"
                + OnYarn.SUBMIT_CLUSTER.options()
                + LOGIN
                + "\"$REELHOUSE_JOB_JAR\" "
                + RUN);
    assertThat(OnYarn.SUBMIT_CLUSTER.driversOutput(withTicket, job)).contains("predictions by als");
  }

  @Test
  @Order(3)
  void theOtherCommandsLogInToo() {
    owner.sh("reelhouse sandbox up online && printf 'userId,movieId\\n1,1\\n' >pairs.csv").ok();
    String site = owner.sh("reelhouse sandbox env | grep REELHOUSE_").ok();
    for (String command :
        List.of(
            "status",
            "recommend --user 1",
            "similar --movie 1",
            "predict --pairs pairs.csv",
            "report",
            "export --output sheets",
            "publish --force",
            "sql 'SELECT count(*) FROM ratings'",
            "sql --hive-url \"$REELHOUSE_HIVE_URL\" 'SELECT count(*) FROM ratings'")) {
      assertThat(withTicket.after(site).sh("reelhouse " + command).ok()).isNotEmpty();
      assertThat(withoutTicket.after(site).sh("reelhouse " + command + LOGIN).ok()).isNotEmpty();
    }
    assertThat(
            withTicket
                .sh(
                    "beeline -u \"$REELHOUSE_HIVE_URL\" -e 'SELECT count(*) FROM movielens.ratings'")
                .ok())
        .contains("20000");
  }

  @Test
  @Order(4)
  void noTicketOrAnExpiredOneGetsOneLine() throws InterruptedException {
    Shell expired = kinit("expired", "6s");
    Thread.sleep(7000);
    for (String command :
        List.of(
            "status",
            RUN,
            RUN + " --master yarn --deploy-mode cluster",
            "sql --hive-url \"$REELHOUSE_HIVE_URL\" 'SELECT 1'")) {
      assertThat(withoutTicket.sh("reelhouse " + command).failure()).contains("no ticket", "kinit");
      assertThat(expired.sh("reelhouse " + command).failure()).contains("has expired", "kinit");
    }
    assertThat(withoutTicket.sh("reelhouse status --principal nobody --keytab " + KEYTAB).failure())
        .contains("as nobody", "no key of that name");
    assertThat(withoutTicket.sh("hdfs dfs -ls /").err()).contains("cannot authenticate");
  }

  private static Shell kinit(String cache, String lifetime) {
    Shell shell = owner.after("export KRB5CCNAME=$PWD/" + cache);
    shell
        .run(Conda.install("krb5").resolve("bin/kinit"), "-l", lifetime, "-kt", KEYTAB, GUEST)
        .ok();
    return shell;
  }
}
