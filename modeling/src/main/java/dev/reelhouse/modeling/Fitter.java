package dev.reelhouse.modeling;

import dev.reelhouse.modeling.fit.Als;
import dev.reelhouse.modeling.fit.Baselines;
import dev.reelhouse.modeling.fit.BayesAls;
import dev.reelhouse.modeling.fit.ImplicitAls;
import dev.reelhouse.modeling.fit.MllibAls;
import dev.reelhouse.modeling.fit.RatedTogether;
import dev.reelhouse.modeling.fit.RatingMatrix;
import dev.reelhouse.modeling.fit.Settings;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.Scorer;
import org.apache.hadoop.fs.Path;

/** Fits recipes to one set of ratings, with the side data that may be known beside them. */
record Fitter(RatingMatrix ratings, SideData side, boolean rawRatings, Path checkpoints) {
  /** The same side data and options, for other ratings. */
  Fitter on(RatingMatrix others) {
    return new Fitter(others, side, rawRatings, checkpoints);
  }

  Scorer scorer(Recipe recipe) {
    Settings settings = recipe.settings();
    return switch (recipe.model()) {
      case MEAN -> Baselines.mean(ratings);
      case BIAS -> Baselines.bias(ratings);
      case MLLIB_ALS ->
          rawRatings
              ? new MllibAls(settings, checkpoints).fitRaw(ratings)
              : new MllibAls(settings, checkpoints).fitResiduals(ratings, Baselines.bias(ratings));
      case ALS -> Als.fit(ratings, settings);
      case BAYES_ALS -> sampler(settings).fit((model, sweep) -> {});
      case POPULARITY, IMPLICIT_ALS -> throw new IllegalArgumentException(recipe + " only ranks");
    };
  }

  BayesAls sampler(Settings settings) {
    return new BayesAls(ratings, settings, side.users(), side.movies());
  }

  /** For the models that only make lists. */
  Ranker ranker(Recipe recipe) {
    if (recipe.model() == ModelName.POPULARITY) {
      return Baselines.popularity(ratings);
    }
    Ranker factors = ImplicitAls.fit(ratings, recipe.settings());
    return recipe.neighbourWeight() == 0
        ? factors
        : factors.with(
            RatedTogether.fit(ratings, recipe.settings().seed()).times(recipe.neighbourWeight()));
  }
}
