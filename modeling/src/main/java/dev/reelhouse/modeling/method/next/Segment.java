package dev.reelhouse.modeling.method.next;

/** The steps [from, to) of a history, each of which predicts the movie after it. */
record Segment(UserSequence user, int from, int to) {
  int size() {
    return to - from;
  }
}
