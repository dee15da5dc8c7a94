package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.algebra.Matrix;
import dev.reelhouse.modeling.algebra.Ridge;
import dev.reelhouse.modeling.algebra.TopSearch;
import org.jspecify.annotations.Nullable;

/** One user folded into a {@link Ranker}. Each score is a sum with a term for each rated movie. */
final class Interests {
  /**
   * A rating that so many others have followed counts half among the neighbours. Our choice;
   * halving or doubling it moves nDCG@10 by +0.0013 or −0.0008.
   */
  private static final double HALF_AGE = 10;

  private final Ranker ranker;
  private final Matrix vectors;
  private final History history;
  private final int[] rated;
  private final float[] pulls;
  private final float[] votes;
  private final Ridge ridge;

  Interests(Ranker ranker, History user) {
    Factors movies = ranker.movies();
    this.ranker = ranker;
    this.vectors = movies.vectors();
    this.history = user.filter(j -> movies.ids().contains(user.movieIds()[j]));
    this.rated = movies.ids().indexesOf(history.movieIds());
    this.pulls = new float[rated.length];
    float[] weights = new float[rated.length];
    for (int j = 0; j < rated.length; j++) {
      weights[j] = ranker.feedback().weight(history.ratings()[j]);
      pulls[j] = ranker.feedback().pull(history.ratings()[j], movies.biases()[rated[j]]);
    }
    this.ridge = new Ridge(vectors, rated, weights);
    this.votes = votes(ranker.feedback(), history);
  }

  TopSearch.Query query(float[] biases) {
    float[] offsets = biases.clone();
    for (int j = 0; j < rated.length; j++) {
      int[] neighbours = ranker.neighbours().movies()[rated[j]];
      float[] weights = ranker.neighbours().weights()[rated[j]];
      for (int n = 0; n < neighbours.length; n++) {
        offsets[neighbours[n]] += votes[j] * weights[n];
      }
    }
    return new TopSearch.Query(ridge.solve(vectors.combine(rated, pulls)), offsets, rated);
  }

  /** The rated movie with the largest term in a movie's score, if that term is above zero. */
  @Nullable Long reasonFor(int movie) {
    float[] likeness = vectors.project(rated, ridge.solve(vectors.row(movie)));
    Long reason = null;
    double largest = 0;
    for (int j = 0; j < rated.length; j++) {
      double term = pulls[j] * likeness[j] + votes[j] * ranker.neighbours().weight(rated[j], movie);
      if (term > largest && pulls[j] > 0) {
        largest = term;
        reason = history.movieIds()[j];
      }
    }
    return reason;
  }

  /** Liked and recent movies count most. The root keeps a long history from drowning the vector. */
  private static float[] votes(Feedback feedback, History history) {
    float[] votes = new float[history.size()];
    if (feedback instanceof Feedback.Implicit implicit) {
      int[] ages = history.ages();
      double total = 0;
      for (int j = 0; j < votes.length; j++) {
        votes[j] =
            (float) (implicit.scale().share(history.ratings()[j]) / (1 + ages[j] / HALF_AGE));
        total += votes[j];
      }
      for (int j = 0; total > 0 && j < votes.length; j++) {
        votes[j] /= (float) Math.sqrt(total);
      }
    }
    return votes;
  }
}
