package dev.reelhouse.modeling.method.baseline;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.model.Declaration;
import dev.reelhouse.modeling.model.ListModel;
import dev.reelhouse.modeling.model.Recipe;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Feedback;
import dev.reelhouse.modeling.scoring.Neighbours;
import dev.reelhouse.modeling.scoring.Ranker;

/** The most rated movies first, for everyone. A score is the share of users who rated it. */
public final class PopularityModel implements ListModel {
  @Override
  public Declaration declaration() {
    return new Declaration("popularity", Declaration.Role.BASELINE);
  }

  @Override
  public Ranker fit(TrainingSet data, Recipe recipe) {
    return fit(data.ratings());
  }

  public static Ranker fit(RatingMatrix ratings) {
    Factors movies = Factors.zeros(ratings.movieIds(), 0);
    for (int movie = 0; movie < movies.ids().size(); movie++) {
      movies.biases()[movie] = (float) ratings.movies().counts()[movie] / ratings.users().size();
    }
    return new Ranker(
        movies, new Feedback.Implicit(ratings.scale()), Neighbours.none(movies.ids().size()));
  }
}
