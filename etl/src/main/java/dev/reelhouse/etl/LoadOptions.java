package dev.reelhouse.etl;

import dev.reelhouse.etl.detect.layout.Header;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.ReadOptions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What to load, and how. A bad value is refused here, before any work.
 *
 * @param input a file, folder or archive, as a local path or a Hadoop URI; or the query's name
 * @param reading the options that override detection, keyed by their names without leading dashes
 * @param append whether to merge the rows into the tables rather than replace them
 * @param newPlan whether to ignore the saved plans of earlier loads and detect everything
 * @param trustCatalogue whether to accept movie ids without comparing them with the ratings' ids
 * @param allowShrink whether the load may leave a table much smaller, or shift its ratings
 * @param query where the rows come from, if not from files
 */
public record LoadOptions(
    String input,
    Map<String, List<String>> reading,
    boolean append,
    boolean newPlan,
    boolean trustCatalogue,
    boolean allowShrink,
    @Nullable QueryInput query) {

  public static final String DEFAULT_MAX_REJECTED = ReadOptions.DEFAULT_MAX_REJECTED;

  public LoadOptions {
    if (input.isBlank()) {
      throw Refusals.option("--input", input, "a file, a folder or an archive");
    }
    reading = new TreeMap<>(reading);
    ReadOptions options = new ReadOptions(reading);
    options.validate();
    Header.given(options);
  }

  /** Returns the default options, which replace the tables and override no detection. */
  public static LoadOptions of(String input) {
    return new LoadOptions(input, Map.of(), false, false, false, false, null);
  }

  /** Returns a text that changes with any option except the input; see {@link Load#fingerprint}. */
  public String fingerprint() {
    return List.of(reading, append, newPlan, trustCatalogue, allowShrink).toString();
  }

  ReadOptions readOptions() {
    return new ReadOptions(reading);
  }
}
