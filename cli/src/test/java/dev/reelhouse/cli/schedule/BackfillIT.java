package dev.reelhouse.cli.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import azkaban.project.AzkabanFlow;
import azkaban.project.NodeBeanLoader;
import azkaban.utils.Props;
import azkaban.utils.PropsUtils;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Thorough;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.examples.Expander;
import org.junit.jupiter.api.Test;

/** The jobs of cron and Azkaban load days, with the project file as it is when they run. */
@Thorough
class BackfillIT {
  /** The offset of a time zone where it is about noon, so that no day ends during a test. */
  private static final int HOURS = 12 - LocalTime.now(ZoneOffset.UTC).getHour();

  private static final String AT_NOON = "export TZ=Etc/GMT%+d".formatted(-HOURS);

  @Test
  void appendsEachDayOnce() throws Exception {
    Shell shell = Shell.in("it's days");
    Shell scheduler = Shell.in("scheduler").after(AT_NOON);
    String yesterday = yesterday();
    Days.write(shell, List.of("2026-01-01", yesterday));
    Path file = Files.writeString(shell.folder().resolve("reelhouse.yaml"), Days.PROJECT);
    String cron =
        shell
            .sh("reelhouse schedule --output flow.zip")
            .ok()
            .replaceFirst("(?s).*\\* \\* \\* ", "");
    Files.writeString(file, Days.PROJECT + "list-length: 3\n");

    Shell.Result gap = scheduler.sh(cron.strip() + " 2026-01-0{1,2} yesterday");
    assertThat(gap.status()).isEqualTo(2);
    assertThat(gap.err()).contains("dt=2026-01-02");
    scheduler.sh(cron).ok();
    PublishedRows before = PublishedRows.local(shell);
    assertThat(before.rows("events")).hasSize(2 * Days.EVENTS);
    assertThat(before.rows("user_recs")).map(row -> row.get("place")).containsOnly("1", "2", "3");
    List<String> events = before.lines("events");
    List<String> lists = before.lines("user_recs");

    new Expander().expand(shell.folder().resolve("flow.zip"), scheduler.folder());
    NodeBeanLoader loader = new NodeBeanLoader();
    AzkabanFlow flow =
        (AzkabanFlow)
            loader.toAzkabanNode(
                loader.load(scheduler.folder().resolve("reelhouse.flow").toFile()));
    Props job = new Props(flow.getProps(), flow.getNode("run").getProps());
    assertThat(PropsUtils.resolveProps(job).get("command")).isEqualTo("bash run.sh yesterday");
    job.put("date", "2026-01-01");
    scheduler.sh(PropsUtils.resolveProps(job).get("command")).ok();

    assertThat(PublishedRows.local(shell).lines("events")).isEqualTo(events);
    assertThat(PublishedRows.local(shell).lines("user_recs")).isEqualTo(lists);
    assertThat(Days.runs(shell))
        .containsExactly("2026-01-01 succeeded", yesterday + " succeeded", "2026-01-01 succeeded");
  }

  @Test
  void anEarlierDayNeverReplacesALaterCatalogue() throws Exception {
    Shell shell = Shell.in("catalogues");
    Days.write(shell, List.of("2026-01-01", yesterday()));
    for (String day : List.of("2026-01-01", yesterday())) {
      Files.writeString(
          shell.folder().resolve("logs/dt=" + day + "/movies.csv"),
          IntStream.rangeClosed(1, 60)
              .mapToObj(id -> id + ",Movie " + id + " of " + day + ",Drama\n")
              .collect(Collectors.joining("", "movieId,title,genres\n", "")));
    }
    String load = AT_NOON + "; reelhouse load --input 'logs/dt={date}' --date ";
    shell.sh(load + "yesterday").ok();

    assertThat(shell.sh(load + "2026-01-01").failure()).contains("movies is from " + yesterday());
    shell.sh(load + "2026-01-01 --table events").ok();

    PublishedRows tables = PublishedRows.local(shell);
    assertThat(tables.rows("events")).hasSize(2 * Days.EVENTS);
    assertThat(tables.lines("movies")).hasSize(60).allMatch(row -> row.contains(yesterday()));
  }

  private static String yesterday() {
    return LocalDate.now(ZoneOffset.ofHours(HOURS)).minusDays(1).toString();
  }
}
