package dev.reelhouse.modeling.evaluation;

import dev.reelhouse.warehouse.Wording;

/** A part of the held-out ratings. Warm, cold-user and cold-movie together make up all. */
public enum Slice {
  ALL,
  /** The model was fitted to ratings of both the user and the movie. */
  WARM,
  /** A new user and a known movie. */
  COLD_USER,
  /** A new movie, by any user. */
  COLD_MOVIE,
  /** All rows again, each predicted with its time. */
  TIMED,
  /** Like {@link #TIMED}, with the user's strictly earlier test ratings folded in. */
  REPLAY;

  /** The name in model_metrics, such as "cold-user". */
  @Override
  public String toString() {
    return Wording.typed(this);
  }
}
