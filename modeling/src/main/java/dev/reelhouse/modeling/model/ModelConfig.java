package dev.reelhouse.modeling.model;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.warehouse.Wording;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * A model with all the hyperparameters that are needed to fit it again.
 *
 * @param own the settings that only this model has, by their names in model_settings
 */
public record ModelConfig(Model model, Settings settings, Map<String, Double> own) {
  public ModelConfig(Model model, Settings settings) {
    this(model, settings, Map.of());
  }

  public ModelConfig with(Settings others) {
    return new ModelConfig(model, others, own);
  }

  /** Returns a copy with another value for one of the model's own settings. */
  public ModelConfig with(String name, double value) {
    Map<String, Double> changed = new TreeMap<>(own);
    changed.put(name, value);
    return new ModelConfig(model, settings, changed);
  }

  public double own(String name) {
    return requireNonNull(own.get(name), name);
  }

  /** Returns the settings as text, without the number of sweeps, such as "rank 32, lambda 0.05". */
  public String describe() {
    StringJoiner text = new StringJoiner(", ");
    if (model.hasFactors()) {
      text.add("rank " + settings.rank());
    }
    if (model.has(Setting.LAMBDA)) {
      text.add("lambda " + Wording.plain(settings.lambda()));
    }
    own.forEach((name, value) -> text.add(name + " " + Wording.plain(value)));
    return text.toString();
  }
}
