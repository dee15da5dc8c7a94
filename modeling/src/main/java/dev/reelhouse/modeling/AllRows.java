package dev.reelhouse.modeling;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.model.TrainingSet;
import java.util.function.Function;

/** The ratings that the published models are fitted to. Lists also get the events, if any. */
record AllRows(Ratings forRatings, Ratings forLists) implements AutoCloseable {
  /** Both as matrices, which are one and the same if the rows are. */
  record Matrices(RatingMatrix forRatings, RatingMatrix forLists) implements AutoCloseable {
    FittedModels refit(Plan plan, Function<RatingMatrix, TrainingSet> withSideData) {
      return FittedModels.refit(plan, withSideData.apply(forRatings), withSideData.apply(forLists));
    }

    @Override
    public void close() {
      forRatings.close();
      forLists.close();
    }
  }

  Matrices matrices() {
    RatingMatrix ratings = new RatingMatrix(forRatings);
    return new Matrices(ratings, areSame() ? ratings : new RatingMatrix(forLists));
  }

  AllRows minus(Ratings others) {
    Ratings ratings = forRatings.minus(others);
    return new AllRows(ratings, areSame() ? ratings : forLists.minus(others));
  }

  @Override
  public void close() {
    forRatings.close();
    forLists.close();
  }

  private boolean areSame() {
    return forRatings.equals(forLists);
  }
}
