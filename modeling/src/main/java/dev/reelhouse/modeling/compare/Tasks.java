package dev.reelhouse.modeling.compare;

/** The tasks on which models are compared: predicting ratings, and making lists. */
record Tasks(boolean ratings, boolean lists) {
  Tasks and(Tasks other) {
    return new Tasks(ratings && other.ratings, lists && other.lists);
  }

  boolean isEmpty() {
    return !ratings && !lists;
  }
}
