package dev.reelhouse.modeling.tune;

import dev.reelhouse.modeling.matrix.RatingPlacement;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.matrix.UserTraits;
import dev.reelhouse.modeling.model.TrainingSet;
import org.apache.spark.api.java.JavaSparkContext;

/** The ratings that trials are fitted to, the validation rows, and the traits of their users. */
record TuningRows(Ratings fitted, Ratings heldOut, UserTraits users) implements AutoCloseable {

  /**
   * Selects the rows. With {@code mayMove}, they move to the driver if they fit there, since tuning
   * runs many small sweeps.
   */
  static TuningRows of(TrainingSet training, Validation part, boolean mayMove) {
    Ratings all = training.ratings().ratings();
    Ratings fitted = all.select(part);
    Ratings heldOut = all.select(part.heldOutPart());
    if (mayMove && !all.placement().isOnDriver() && fitsTheDriver(fitted, heldOut)) {
      fitted = moved(fitted);
      heldOut = moved(heldOut);
    }
    return new TuningRows(
        fitted, heldOut, training.userTraits().select(part::takesPart, fitted.placement()));
  }

  @Override
  public void close() {
    fitted.close();
    heldOut.close();
    users.close();
  }

  private static boolean fitsTheDriver(Ratings fitted, Ratings heldOut) {
    JavaSparkContext context = fitted.placement().context();
    return RatingPlacement.choose(context, fitted.count() + heldOut.count(), fitted::userCount)
        .isOnDriver();
  }

  private static Ratings moved(Ratings ratings) {
    try (ratings) {
      return ratings.onDriver();
    }
  }
}
