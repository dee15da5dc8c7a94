package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.Best;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Ridge;
import dev.reelhouse.modeling.scoring.algebra.SparseSum;
import dev.reelhouse.modeling.scoring.algebra.TopSearch;
import dev.reelhouse.modeling.scoring.sequence.OrderedHistory;
import dev.reelhouse.modeling.scoring.sequence.SequenceTerms;
import dev.reelhouse.modeling.scoring.sequence.StateDecay;
import dev.reelhouse.modeling.scoring.sequence.Weights;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One user folded into a {@link Ranker}: their factors are solved from their ratings, with the
 * movies fixed. Apart from {@link #reorder}, a movie's score is a sum with a term for each rated
 * movie, and the largest term gives the "because you rated".
 */
final class FoldedUser {
  /**
   * The number of later ratings that halves a rating's vote for its neighbours, in a model with no
   * sequence terms. Tuned on validation rows; halving or doubling it moves nDCG@10 by +0.0013 or
   * −0.0008.
   */
  private static final double HALF_AGE = 10;

  /**
   * Votes of recent movies below this are skipped, since they change no list. Affects only speed.
   */
  private static final float LEAST_VOTE = 1e-4f;

  private static final Weights NO_SEQUENCE = new Weights(1, 0, 0, 0);

  private final Ranker ranker;
  private final Weights weights;
  private final Matrix vectors;
  private final History history;
  private final int[] rated;
  private final int[] byTime;
  private final float[] pulls;
  private final float[] votes;
  private final Ridge ridge;
  private final @Nullable OrderedHistory ordered;

  FoldedUser(Ranker ranker, StateDecay decay, History user) {
    Factors movies = ranker.movies();
    SequenceTerms sequence = ranker.sequence();
    this.ranker = ranker;
    this.weights = sequence == null ? NO_SEQUENCE : sequence.weights();
    this.vectors = movies.vectors();
    this.history = user.filter(j -> movies.ids().contains(user.movieIds()[j]));
    this.rated = movies.ids().indexesOf(history.movieIds());
    this.pulls = new float[rated.length];
    float[] confidences = new float[rated.length];
    float[] emphasis = ranker.feedback().emphasis(history);
    for (int j = 0; j < rated.length; j++) {
      confidences[j] = emphasis[j] * ranker.feedback().weight(history.ratings()[j]);
      pulls[j] =
          emphasis[j] * ranker.feedback().pull(history.ratings()[j], movies.biases()[rated[j]]);
    }
    this.ridge = new Ridge(vectors, rated, confidences);
    this.votes = votes(emphasis);
    this.byTime = sequence == null ? new int[0] : history.byTime();
    this.ordered = sequence == null || rated.length == 0 ? null : inOrder(sequence, decay);
  }

  /**
   * Returns the vector and the extra scores that the top-k search ranks movies by. The vector
   * matches each movie's factors followed by its output vector. {@code extras} is scratch space and
   * must be empty.
   */
  TopSearch.Query query(SparseSum extras) {
    if (ordered != null && weights.latestNeighbours() > 0) {
      addNearLatest(ordered, extras);
    }
    for (int j = 0; weights.neighbours() > 0 && j < rated.length; j++) {
      addNeighbours(j, votes[j], extras);
    }
    float[] user = ridge.solve(vectors.combine(rated, pulls));
    SequenceTerms sequence = ranker.sequence();
    if (sequence != null) {
      int rank = sequence.outputs().columns();
      user = Arrays.copyOf(user, Matrix.padded(vectors.columns() + rank));
      float[] state = ordered == null ? new float[rank] : ordered.state();
      for (int d = 0; d < rank; d++) {
        user[vectors.columns() + d] = weights.next() * state[d];
      }
    }
    return new TopSearch.Query(user, extras.take(), leftOut());
  }

  /** Returns the indexes of the movies that the user has rated or excluded. */
  private int[] leftOut() {
    long[] excluded = history.restriction().excluded();
    return excluded.length == 0
        ? rated
        : IntStream.concat(
                Arrays.stream(rated),
                Arrays.stream(ranker.movies().ids().indexesOf(excluded))
                    .filter(movie -> movie >= 0))
            .toArray();
  }

  /**
   * Applies the {@code anytime} weight: raises those of the first {@code reordered} movies that
   * were likely to come next at some point of the history. No score is lowered, so the later movies
   * keep their places.
   */
  Best reorder(Best best, int reordered) {
    int size = Math.min(reordered, best.size());
    if (ordered == null || weights.anyTime() == 0 || size == 0) {
      return best;
    }
    double[] chances = ordered.anyTime(IntStream.range(0, size).map(best::index).toArray());
    double least = Arrays.stream(chances).min().orElseThrow();
    double unit = weights.anyTime() * (best.score(0) - best.score(size - 1));
    Best raised = new Best(best.size());
    for (int p = 0; p < best.size(); p++) {
      double gain = p < size ? unit * (chances[p] - least) : 0;
      raised.offer(best.index(p), (float) (best.score(p) + gain));
    }
    return raised;
  }

  /**
   * Returns a function from a position in {@code movies} to the rated movie with the largest term
   * in that movie's score, or to null if no term is positive. {@code empty} is scratch space.
   */
  IntFunction<@Nullable Long> reasonsFor(int[] movies, SparseSum empty) {
    float[][] links = ranker.neighbours().weightsOf(rated, movies, empty);
    return place -> reasonFor(movies[place], links[place]);
  }

  private @Nullable Long reasonFor(int movie, float[] links) {
    float[] terms = vectors.project(rated, ridge.solve(vectors.row(movie)));

    for (int j = 0; j < rated.length; j++) {

      terms[j] = pulls[j] * terms[j] + votes[j] * links[j];
    }
    if (ordered != null) {
      float[] logits = ordered.termsOf(movie);
      float sum = 0;
      for (int step = byTime.length - 1; step >= 0 && ordered.vote(step) > LEAST_VOTE; step--) {
        sum += ordered.vote(step) * links[byTime[step]];
      }
      float near = weights.latestNeighbours() / (float) Math.sqrt(sum > 0 ? sum : 1);
      for (int step = 0; step < byTime.length; step++) {
        int j = byTime[step];
        terms[j] += weights.next() * logits[step] + near * ordered.vote(step) * links[j];
      }
    }
    Long reason = null;
    double largest = 0;
    for (int j = 0; j < rated.length; j++) {
      if (terms[j] > largest && pulls[j] > 0) {
        largest = terms[j];
        reason = history.movieIds()[j];
      }
    }
    return reason;
  }

  private OrderedHistory inOrder(SequenceTerms sequence, StateDecay decay) {
    int[] movies = new int[byTime.length];
    long[] times = new long[byTime.length];
    for (int step = 0; step < byTime.length; step++) {
      movies[step] = rated[byTime[step]];
      times[step] = history.times()[byTime[step]];
    }
    return new OrderedHistory(sequence, decay, movies, times);
  }

  /** Adds to each movie's score the square root of its neighbour votes from the latest movies. */
  private void addNearLatest(OrderedHistory latest, SparseSum empty) {
    for (int step = byTime.length - 1; step >= 0 && latest.vote(step) > LEAST_VOTE; step--) {
      addNeighbours(byTime[step], latest.vote(step), empty);
    }
    SparseSum.Entries near = empty.take();
    for (int n = 0; n < near.indexes().length; n++) {
      empty.add(
          near.indexes()[n], weights.latestNeighbours() * (float) Math.sqrt(near.values()[n]));
    }
  }

  private void addNeighbours(int position, float vote, SparseSum sums) {
    Neighbours neighbours = ranker.neighbours();
    sums.add(neighbours.movies()[rated[position]], neighbours.weights()[rated[position]], vote);
  }

  /**
   * Returns each rating's vote for its movie's neighbours; liked movies count most. Dividing by the
   * root of the total keeps a long history's neighbours from outweighing the factors.
   */
  private float[] votes(float[] emphasis) {
    float[] shares = new float[history.size()];
    if (ranker.feedback() instanceof Feedback.Implicit implicit) {
      int[] ages = ranker.sequence() == null ? history.ages() : new int[shares.length];
      double total = 0;
      for (int j = 0; j < shares.length; j++) {
        shares[j] =
            (float)
                (emphasis[j]
                    * implicit.scale().share(history.ratings()[j])
                    / (1 + ages[j] / HALF_AGE));
        total += shares[j];
      }
      for (int j = 0; total > 0 && j < shares.length; j++) {
        shares[j] *= weights.neighbours() / (float) Math.sqrt(total);
      }
    }
    return shares;
  }
}
