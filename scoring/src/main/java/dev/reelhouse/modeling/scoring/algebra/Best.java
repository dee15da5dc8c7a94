package dev.reelhouse.modeling.scoring.algebra;

/** The highest scores offered so far, best first. Of equal scores, the lower index wins. */
public final class Best {
  private final int[] indexes;
  private final float[] scores;
  private int size;

  public Best(int capacity) {
    indexes = new int[capacity];
    scores = new float[capacity];
  }

  public int size() {
    return size;
  }

  public int index(int place) {
    return indexes[place];
  }

  public float score(int place) {
    return scores[place];
  }

  /** Returns the score below which an offer is certain to be rejected. */
  public float threshold() {
    return size < scores.length ? Float.NEGATIVE_INFINITY : scores[size - 1];
  }

  public void offer(int index, float score) {
    if (!(score > Float.NEGATIVE_INFINITY)
        || (size == scores.length && !comesBefore(index, score, size - 1))) {
      return;
    }
    int last = size < scores.length ? size++ : size - 1;
    int place = 0;
    for (int end = last; place < end; ) {
      int middle = (place + end) >>> 1;
      if (comesBefore(index, score, middle)) {
        end = middle;
      } else {
        place = middle + 1;
      }
    }
    System.arraycopy(scores, place, scores, place + 1, last - place);
    System.arraycopy(indexes, place, indexes, place + 1, last - place);
    scores[place] = score;
    indexes[place] = index;
  }

  private boolean comesBefore(int index, float score, int place) {
    return score > scores[place] || (score == scores[place] && index < indexes[place]);
  }
}
