package dev.reelhouse.modeling.read;

import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.model.TrainingSet;
import dev.reelhouse.modeling.plan.FittedModels;
import dev.reelhouse.modeling.plan.Plan;
import java.util.function.Function;

/**
 * The rows that the published models are fitted to.
 *
 * @param forLists the ratings with the events, if there are any
 */
public record AllRows(Ratings forRatings, Ratings forLists) implements AutoCloseable {
  /** The two sets of rows as matrices. They are one object when the sets are the same. */
  public record Matrices(RatingMatrix forRatings, RatingMatrix forLists) implements AutoCloseable {
    public FittedModels refit(Plan plan, Function<RatingMatrix, TrainingSet> withSideData) {
      return FittedModels.refit(plan, withSideData.apply(forRatings), withSideData.apply(forLists));
    }

    @Override
    public void close() {
      forRatings.close();
      forLists.close();
    }
  }

  public Matrices matrices() {
    RatingMatrix ratings = new RatingMatrix(forRatings);
    return new Matrices(ratings, areSame() ? ratings : new RatingMatrix(forLists));
  }

  public AllRows minus(Ratings others) {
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
