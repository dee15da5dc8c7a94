package dev.reelhouse.modeling.read;

import dev.reelhouse.modeling.model.Model;

/**
 * What the models of a {@link Problem} have to do: predict ratings, make lists, or both. With only
 * events, or ratings that are all equal, they only make lists, and every test row counts as liked.
 */
public enum Objective {
  RATINGS,
  LISTS,
  BOTH;

  public boolean includes(Model model) {
    return this == BOTH || model.predictsRatings() == (this == RATINGS);
  }
}
