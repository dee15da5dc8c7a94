package dev.reelhouse.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public data sets, which may not be committed, from the folder in {@code reelhouse.testData}. */
public final class RealData {
  private RealData() {}

  /**
   * Returns a data set's folder. If it is absent, skips the test, or with {@code CI=true} fails it.
   */
  public static Path folder(String dataSet) {
    Path folder = Path.of(System.getProperty("reelhouse.testData", "data"), dataSet).normalize();
    boolean present = Files.isDirectory(folder);
    String advice = folder + " is absent. Point -Dreelhouse.testData at the folder that holds it.";
    assertFalse(!present && "true".equals(System.getenv("CI")), advice);
    assumeTrue(present, advice);
    return folder;
  }
}
