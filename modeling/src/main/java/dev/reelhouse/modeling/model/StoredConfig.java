package dev.reelhouse.modeling.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Reads the settings of a published model, as {@code model_settings} holds them. */
public final class StoredConfig {
  private StoredConfig() {}

  /**
   * Parses stored settings. Those that the text does not name keep their defaults.
   *
   * @param text such as "rank 32, lambda 0.05, iterations 10"
   */
  public static ModelConfig read(ModelConfig defaults, String text) {
    Map<String, Double> values = new HashMap<>();
    for (String setting : text.split(", ", -1)) {
      int space = setting.lastIndexOf(' ');
      if (space > 0) {
        values.put(setting.substring(0, space), Double.valueOf(setting.substring(space + 1)));
      }
    }
    Settings usual = defaults.settings();
    ModelConfig config =
        defaults.with(
            new Settings(
                values.getOrDefault("rank", (double) usual.rank()).intValue(),
                values.getOrDefault("iterations", (double) usual.iterations()).intValue(),
                values.getOrDefault("lambda", usual.lambda()),
                usual.seed()));
    values.keySet().removeAll(Set.of("rank", "iterations", "lambda"));
    for (Map.Entry<String, Double> own : values.entrySet()) {
      config = config.with(own.getKey(), own.getValue());
    }
    return config;
  }
}
