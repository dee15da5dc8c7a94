package dev.reelhouse.modeling.scoring;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How a rating enters a user's ridge regression (I + Σ weight z zᵀ) x = Σ pull z. */
public sealed interface Feedback extends Serializable {
  /** Returns explicit feedback if the model has a rating precision, and otherwise implicit. */
  static Feedback of(RatingScale scale, @Nullable Double precision) {
    return precision == null ? new Implicit(scale) : new Explicit(precision);
  }

  float weight(double rating);

  /**
   * Returns a rating's coefficient on the right-hand side. {@code offset} is the movie's score for
   * a user of whom nothing is known.
   */
  float pull(double rating, double offset);

  /** Explicit feedback: a rating is a noisy observation of the score, with this precision. */
  record Explicit(double precision) implements Feedback {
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
   */
  record Implicit(RatingScale scale) implements Feedback {
    /**
     * α, the extra confidence of a top rating over an unrated pair. Tuned on validation rows;
     * halving or doubling it moves nDCG@10 by −0.0110 or +0.0009.
     */
    private static final double ALPHA = 3;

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
