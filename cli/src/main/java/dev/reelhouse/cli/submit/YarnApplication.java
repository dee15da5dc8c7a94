package dev.reelhouse.cli.submit;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.ApplicationNotFoundException;
import org.apache.hadoop.yarn.exceptions.YarnException;

/** A submitted job, as the ResourceManager knows it. */
record YarnApplication(Configuration hadoop, String id) {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

  /**
   * Whether the application ended at least {@code ago} before now. False if it is unknown, since it
   * may belong to another ResourceManager.
   */
  boolean endedBefore(Duration ago) throws IOException {
    try (YarnClient yarn = connect()) {
      long end = yarn.getApplicationReport(ApplicationId.fromString(id)).getFinishTime();
      return end > 0 && (ago.isZero() || end < Instant.now().minus(ago).toEpochMilli());
    } catch (ApplicationNotFoundException e) {
      return false;
    } catch (YarnException e) {
      throw new IOException(e);
    }
  }

  /** Kills the application. Does nothing if it has ended or was never submitted. */
  void kill() throws IOException {
    try (YarnClient yarn = connect()) {
      yarn.killApplication(ApplicationId.fromString(id));
    } catch (ApplicationNotFoundException e) {
      // spark-submit ended between getting the id and submitting.
    } catch (YarnException e) {
      throw new IOException(e);
    }
  }

  private YarnClient connect() {
    YarnConfiguration settings = new YarnConfiguration(hadoop);
    settings.setLong(
        YarnConfiguration.RESOURCEMANAGER_CONNECT_MAX_WAIT_MS, CONNECT_TIMEOUT.toMillis());
    settings.setLong(YarnConfiguration.RESOURCEMANAGER_CONNECT_RETRY_INTERVAL_MS, 1000);
    settings.setBoolean(YarnConfiguration.TIMELINE_SERVICE_ENABLED, false);
    YarnClient yarn = YarnClient.createYarnClient();
    yarn.init(settings);
    yarn.start();
    return yarn;
  }
}
