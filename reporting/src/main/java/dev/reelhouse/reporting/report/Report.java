package dev.reelhouse.reporting.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.SyntheticSample;
import dev.reelhouse.warehouse.Warehouse;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import freemarker.template.TemplateMethodModelEx;
import freemarker.template.TemplateNumberModel;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.IOUtils;

/**
 * A self-contained HTML report on a warehouse's published tables. It shows no user's id, so erasing
 * a user leaves it as it is. Needs no Spark.
 */
public final class Report {
  private static final String CHART_LIBRARY =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";

  private final Warehouse warehouse;
  private final Snapshot snapshot;

  /** The last run that changed anything, or failed. */
  private final ReportRow lastRun;

  /** Refuses a warehouse with nothing loaded. */
  public Report(Warehouse warehouse) {
    this.warehouse = warehouse;
    this.snapshot = warehouse.snapshot();
    snapshot.version("ratings");
    this.lastRun =
        Collections.max(
            ReportRow.where(snapshot, "runs", run -> !wasSkipped(run)),
            Comparator.comparing(run -> run.text("runId")));
  }

  /** Returns the id of the last run that changed anything, or failed. */
  public String runId() {
    return lastRun.text("runId");
  }

  public String html() throws IOException {
    Map<String, Object> page = new HashMap<>();
    page.put("database", warehouse.database());
    page.put("run", lastRun);
    page.put("runError", QualitySection.withoutValues(lastRun.text("error")));
    page.put("synthetic", new SyntheticSample(snapshot).isIn("ratings"));
    // Use this class's loader: under spark-submit, only it sees the job jar.
    page.put("chartLibrary", IOUtils.toString(Report.class.getResource(CHART_LIBRARY), UTF_8));
    page.putAll(new QualitySection(snapshot).values(runId()));
    page.putAll(new RatingsSection(snapshot).values());
    page.putAll(new EventsSection(snapshot).values());
    OwnIds ids = new OwnIds(snapshot);
    ModelScores.published(warehouse, snapshot)
        .ifPresent(scores -> page.putAll(new ModelSection(snapshot).values(scores)));
    page.putAll(new ListsSection(warehouse, snapshot).values());
    page.put(
        "ownMovieId",
        (TemplateMethodModelEx)
            number ->
                ids.shown(
                        KeyTable.MOVIES,
                        ((TemplateNumberModel) number.get(0)).getAsNumber().longValue())
                    .toString());

    // The templates' extension, .ftlh, makes FreeMarker escape every value as HTML.
    Configuration engine = new Configuration(Configuration.VERSION_2_3_34);
    engine.setClassForTemplateLoading(Report.class, "/reelhouse/report");
    engine.setDefaultEncoding("UTF-8");
    engine.setLocale(Locale.US);
    engine.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
    StringWriter html = new StringWriter();
    try {
      engine.getTemplate("report.ftlh").process(page, html);
    } catch (TemplateException e) {
      throw new IllegalStateException(e);
    }
    return html.toString();
  }

  private static boolean wasSkipped(ReportRow run) {
    return run.text("published").isEmpty()
        && run.text("outcome").equals("succeeded")
        && !run.text("command").equals("rollback");
  }
}
