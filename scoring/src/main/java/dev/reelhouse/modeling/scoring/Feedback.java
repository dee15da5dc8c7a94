package dev.reelhouse.modeling.scoring;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How a rating enters a user's ridge regression (I + Σ weight z zᵀ) x = Σ pull z. */
public sealed interface Feedback extends Serializable {
  /** Returns explicit feedback if the model has a rating precision, and otherwise implicit. */
  static Feedback of(RatingScale scale, @Nullable Double precision, double amountPower) {
    return precision == null ? new Implicit(scale, amountPower) : new Explicit(precision);
  }

  /** Returns the factor by which each rating's weight and pull are multiplied for its amount. */
  float[] emphasis(History user);

  float weight(double rating);

  /**
   * Returns a rating's coefficient on the right-hand side. {@code offset} is the movie's score for
   * a user of whom nothing is known.
   */
  float pull(double rating, double offset);

  /** Explicit feedback: a rating is a noisy observation of the score, with this precision. */
  record Explicit(double precision) implements Feedback {
    @Override
    public float[] emphasis(History user) {
      float[] ones = new float[user.size()];
      Arrays.fill(ones, 1);
      return ones;
    }

    @Override
    public float weight(double rating) {
      return (float) precision;
    }

    @Override
    public float pull(double rating, double offset) {
      return (float) (precision * (rating - offset));
    }
  }

  /**
   * Implicit feedback: a rating shows interest, with more confidence the higher it is (Hu, Koren
   * and Volinsky).
   *
   * @param amountPower damps the amounts: at 0 all count alike, and at 1 in proportion
   */
  record Implicit(RatingScale scale, double amountPower) implements Feedback {
    /** Keeps one movie from deciding a user's whole list. Set by judgement. */
    private static final double MOST_EMPHASIS = 8;

    /**
     * α, the extra confidence of a top rating over an unrated pair. Tuned on validation rows;
     * halving or doubling it moves nDCG@10 by −0.0110 or +0.0009.
     */
    private static final double ALPHA = 3;

    /** Creates feedback that ignores amounts. */
    public Implicit(RatingScale scale) {
      this(scale, 0);
    }

    /**
     * Returns the damped amounts relative to their mean. A user thus weighs the same in any unit,
     * and the other settings do not depend on the power.
     */
    @Override
    public float[] emphasis(History user) {
      float[] factors = new float[user.size()];
      double sum = 0;
      for (int j = 0; j < factors.length; j++) {
        factors[j] = user.amounts().length == 0 ? 1 : (float) Math.pow(user.amount(j), amountPower);
        sum += factors[j];
      }
      for (int j = 0; j < factors.length; j++) {
        factors[j] = (float) Math.min(MOST_EMPHASIS, factors[j] * (factors.length / sum));
      }
      return factors;
    }

    @Override
    public float weight(double rating) {
      return (float) (ALPHA * interest(rating));
    }

    @Override
    public float pull(double rating, double offset) {
      return (float) ((1 + ALPHA) * interest(rating));
    }

    /** Returns the square of a rating's position on the scale: 0 at the bottom, 1 at the top. */
    public double interest(double rating) {
      double share = scale.share(rating);
      return share * share;
    }
  }
}
