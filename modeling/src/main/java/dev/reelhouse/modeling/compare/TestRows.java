package dev.reelhouse.modeling.compare;

import dev.reelhouse.modeling.evaluation.Difference;
import dev.reelhouse.modeling.evaluation.ListHoldOut;
import dev.reelhouse.modeling.matrix.RatingMatrix;
import dev.reelhouse.modeling.matrix.Ratings;
import dev.reelhouse.modeling.plan.Plan;
import dev.reelhouse.modeling.read.AllRows;
import dev.reelhouse.modeling.read.Problem;
import dev.reelhouse.modeling.read.TrainingData;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.test.Evaluation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;

/** The rows of one {@link Basis}, on which both sides of a comparison are scored. */
final class TestRows implements AutoCloseable {
  private final Ratings ofRatings;
  private final ListHoldOut ofLists;
  private final LongPredicate candidates;
  private final Optional<AllRows> others;

  private TestRows(
      Ratings ofRatings, ListHoldOut ofLists, LongPredicate candidates, Optional<AllRows> others) {
    this.ofRatings = ofRatings;
    this.ofLists = ofLists;
    this.candidates = candidates;
    this.others = others;
  }

  /** Returns all test rows. As in the test, only movies with training rows may be listed. */
  static TestRows all(TrainingData data) {
    Problem lists = data.problems().get(data.problems().size() - 1);
    RatingMatrix known = lists.training().ratings();
    return new TestRows(
        data.test(),
        data.listHoldOut(known.ratings(), lists.test(), known.scale(), Evaluation.LIST_USERS),
        known.movieIds()::contains,
        Optional.empty());
  }

  /**
   * Returns some test rows, for which lists are made from all other rows. This frees the data's
   * problems, so it has to come after any use of {@link #all} or of a refit to the training rows.
   */
  static TestRows some(TrainingData data, Plan plan, Ratings rows) {
    RatingScale scale = data.problems().get(0).training().ratings().scale();
    AllRows others = data.allRows(plan).minus(rows);
    return new TestRows(
        rows,
        data.listHoldOut(others.forLists(), rows, scale, Evaluation.LIST_USERS),
        movieId -> true,
        Optional.of(others));
  }

  /** Returns the rows that are not among those of {@link #some}. */
  AllRows others() {
    return others.orElseThrow();
  }

  /** Returns the differences that have an interval, which takes at least two users. */
  List<Difference> compare(ComparedModels first, ComparedModels second, Tasks tasks) {
    List<Difference> all = new ArrayList<>();
    if (tasks.ratings() && first.scorer().isPresent() && second.scorer().isPresent()) {
      all.addAll(Difference.ofErrors(first.scorer().get(), second.scorer().get(), ofRatings));
    }
    if (tasks.lists()) {
      all.addAll(
          Difference.allOfLists(
              ofLists.measure(first.recommender().among(candidates)),
              ofLists.measure(second.recommender().among(candidates))));
    }
    return all.stream().filter(difference -> difference.loss().hasInterval()).toList();
  }

  @Override
  public void close() {
    others.ifPresent(AllRows::close);
  }
}
