package dev.reelhouse.modeling.method.blend;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.method.baseline.PopularityModel;
import dev.reelhouse.modeling.method.implicit.RatedTogether;
import dev.reelhouse.modeling.method.next.NextMovie;
import dev.reelhouse.modeling.model.ModelConfig;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Neighbours;
import dev.reelhouse.modeling.scoring.Ranker;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.sequence.SequenceTerms;
import dev.reelhouse.modeling.scoring.sequence.Weights;
import dev.reelhouse.warehouse.Progress;

/**
 * The fitted models that a blend adds to implicit ALS. None depends on a weight, so tuning fits
 * them once.
 */
record Components(Ranker popular, Neighbours neighbours, SequenceTerms sequence) {
  /** The names of the weights in a {@link ModelConfig}. */
  static final String POPULARITY = "popularity";

  static final String NEIGHBOURS = "neighbours";
  static final String LATEST = "latest";
  static final String NEXT = "next";
  static final String ANY_TIME = "anytime";

  /** The name of the setting for the number of passes of the next-movie fit. */
  static final String PASSES = "passes";

  /** The rank of the next-movie vectors. Limits run time. */
  static final int SEQUENCE_RANK = 64;

  static Components fit(RatingMatrix ratings, ModelConfig config, Progress progress) {
    long seed = config.settings().seed();
    Matrix none = new Matrix(ratings.movieIds().size(), 0);
    return new Components(
        PopularityModel.fitToLiked(ratings, config.own(PopularityModel.HALVINGS)),
        RatedTogether.liked(ratings, seed),
        ratings.timeline().isOrdered()
            ? NextMovie.fit(ratings, SEQUENCE_RANK, (int) config.own(PASSES), seed, progress)
            : new SequenceTerms(none, none, new float[none.rows()], Weights.NEXT_MOVIE));
  }

  Ranker blend(Ranker factors, ModelConfig config) {
    float[] biases =
        Matrix.ofColumn(popular.movies().biases()).times(config.own(POPULARITY)).column(0);
    Weights weights =
        new Weights(
            (float) config.own(NEIGHBOURS),
            (float) config.own(LATEST),
            (float) config.own(NEXT),
            (float) config.own(ANY_TIME));
    return new Ranker(
        new Factors(factors.movies().ids(), biases, factors.movies().vectors()),
        factors.feedback(),
        neighbours,
        sequence.with(weights));
  }
}
