package dev.reelhouse.modeling.scoring;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How a rating enters a user's ridge regression (I + Σ weight z zᵀ) x = Σ pull z. */
public sealed interface Feedback extends Serializable {
  /** Explicit if the model has a precision. */
  static Feedback of(RatingScale scale, @Nullable Double precision) {
    return precision == null ? new Implicit(scale) : new Explicit(precision);
  }

  float weight(double rating);

  /** The offset is what the movie scores with a user of whom nothing is known. */
  float pull(double rating, double offset);

  /** A rating is a noisy reading of the score, of this precision. */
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

  /** A rating shows interest: the higher, the more surely (Hu, Koren and Volinsky). */
  record Implicit(RatingScale scale) implements Feedback {
    /**
     * α: how much surer a top rating is than the absence of a rating. Our choice; halving or
     * doubling it moves nDCG@10 by −0.0110 or +0.0009.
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

    /** From 0 at the bottom of the scale to 1 at the top. */
    public double interest(double rating) {
      double share = scale.share(rating);
      return share * share;
    }
  }
}
