package dev.reelhouse.modeling.method.blend;

import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.method.baseline.PopularityModel;
import dev.reelhouse.modeling.method.implicit.RatedTogether;
import dev.reelhouse.modeling.method.next.NextMovie;
import dev.reelhouse.modeling.model.Recipe;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Neighbours;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.sequence.SequenceTerms;
import dev.reelhouse.modeling.sequence.Weights;
import dev.reelhouse.warehouse.Progress;

/** What a blend adds to implicit ALS. None of it depends on a weight. */
record Parts(Ranker popular, Neighbours neighbours, SequenceTerms sequence) {
  /** The names of the weights among a recipe's own settings. */
  static final String POPULARITY = "popularity";

  static final String NEIGHBOURS = "neighbours";
  static final String LATEST = "latest";
  static final String NEXT = "next";
  static final String ANY_TIME = "anytime";

  /** The name of the setting for the fit of the next movie. */
  static final String PASSES = "passes";

  /** Of the next movie's vectors. A budget of time. */
  static final int SEQUENCE_RANK = 64;

  static Parts fit(RatingMatrix ratings, Recipe recipe, Progress progress) {
    long seed = recipe.settings().seed();
    Matrix none = new Matrix(ratings.movieIds().size(), 0);
    return new Parts(
        PopularityModel.fitToLiked(ratings, recipe.own(PopularityModel.HALVINGS)),
        RatedTogether.liked(ratings, seed),
        ratings.timeline().isOrdered()
            ? NextMovie.fit(ratings, SEQUENCE_RANK, (int) recipe.own(PASSES), seed, progress)
            : new SequenceTerms(none, none, new float[none.rows()], Weights.NEXT_MOVIE));
  }

  Ranker blend(Ranker factors, Recipe recipe) {
    float[] biases =
        Matrix.ofColumn(popular.movies().biases()).times(recipe.own(POPULARITY)).column(0);
    Weights weights =
        new Weights(
            (float) recipe.own(NEIGHBOURS),
            (float) recipe.own(LATEST),
            (float) recipe.own(NEXT),
            (float) recipe.own(ANY_TIME));
    return new Ranker(
        new Factors(factors.movies().ids(), biases, factors.movies().vectors()),
        factors.feedback(),
        neighbours,
        sequence.with(weights));
  }
}
