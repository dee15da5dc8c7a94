package dev.reelhouse.modeling.method;

import dev.reelhouse.modeling.method.als.AlsModel;
import dev.reelhouse.modeling.method.baseline.BiasModel;
import dev.reelhouse.modeling.method.baseline.MeanModel;
import dev.reelhouse.modeling.method.baseline.PopularityModel;
import dev.reelhouse.modeling.method.bayes.BayesAlsModel;
import dev.reelhouse.modeling.method.blend.BlendModel;
import dev.reelhouse.modeling.method.implicit.ImplicitAlsModel;
import dev.reelhouse.modeling.method.mllib.MllibAlsModel;
import dev.reelhouse.modeling.method.next.NextMovieModel;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.Model;
import dev.reelhouse.modeling.model.RatingModel;
import dev.reelhouse.warehouse.RefusedException;
import java.util.List;

/** The registry of every model that {@code train} can fit. */
public final class Models {
  /** The rating model that is published unless a better one is found. */
  public static final RatingModel RATING_BASELINE = new BiasModel();

  /** The list model that is published unless a better one is found. */
  public static final ListModel LIST_BASELINE = new PopularityModel();

  /**
   * All models in the order in which they are tried, evaluated and shown. Within each kind, the
   * most complex comes last.
   */
  public static final List<Model> ALL =
      List.of(
          new MeanModel(),
          RATING_BASELINE,
          new MllibAlsModel(),
          new AlsModel(),
          new BayesAlsModel(),
          LIST_BASELINE,
          new ImplicitAlsModel(),
          new NextMovieModel(),
          new BlendModel());

  private Models() {}

  public static List<String> names() {
    return ALL.stream().map(Model::name).toList();
  }

  public static Model named(String name) {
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
