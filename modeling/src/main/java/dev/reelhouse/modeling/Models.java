package dev.reelhouse.modeling;

import dev.reelhouse.modeling.fit.AlsModel;
import dev.reelhouse.modeling.fit.BayesAlsModel;
import dev.reelhouse.modeling.fit.BiasModel;
import dev.reelhouse.modeling.fit.ImplicitAlsModel;
import dev.reelhouse.modeling.fit.MeanModel;
import dev.reelhouse.modeling.fit.MllibAlsModel;
import dev.reelhouse.modeling.fit.PopularityModel;
import dev.reelhouse.warehouse.RefusedException;
import java.util.List;

/** Every model that {@code train} knows. */
final class Models {
  /** Predicts ratings unless a better model is found. */
  static final RatingModel RATING_BASELINE = new BiasModel();

  /** Makes lists unless a better model is found. */
  static final ListModel LIST_BASELINE = new PopularityModel();

  /** In the order in which they are tried, evaluated and shown. */
  static final List<Model> ALL =
      List.of(
          new MeanModel(),
          RATING_BASELINE,
          new MllibAlsModel(),
          new AlsModel(),
          new BayesAlsModel(),
          LIST_BASELINE,
          new ImplicitAlsModel());

  private Models() {}

  static List<String> names() {
    return ALL.stream().map(Model::name).toList();
  }

  static Model named(String name) {
    return ALL.stream()
        .filter(model -> model.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "Cannot train \""
                        + name
                        + "\": there is no such model. Give --model one of "
                        + String.join(", ", names())
                        + "."));
  }
}
