package dev.reelhouse.modeling;

import dev.reelhouse.warehouse.RefusedException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The models that can be trained. */
public enum ModelName {
  MEAN,
  BIAS,
  MLLIB_ALS,
  ALS,
  BAYES_ALS,
  POPULARITY,
  IMPLICIT_ALS;

  /** Whether it predicts ratings. The others only make lists. */
  public boolean predictsRatings() {
    return this != POPULARITY && this != IMPLICIT_ALS;
  }

  boolean hasFactors() {
    return this != MEAN && this != BIAS && this != POPULARITY;
  }

  public static ModelName parse(String name) {
    for (ModelName model : values()) {
      if (model.toString().equalsIgnoreCase(name)) {
        return model;
      }
    }
    throw new RefusedException(
        "Cannot train \""
            + name
            + "\": there is no such model. Give --model one of "
            + Arrays.stream(values()).map(String::valueOf).collect(Collectors.joining(", "))
            + ".");
  }

  /** The name that users type, such as "mllib-als". */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
