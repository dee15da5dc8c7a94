package dev.reelhouse.modeling.algebra;

/** The highest scores offered so far, best first. Of equal scores, the earlier offer wins. */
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

  /** The score that an offer has to beat. */
  public float threshold() {
    return size < scores.length ? Float.NEGATIVE_INFINITY : scores[size - 1];
  }

  public void offer(int index, float score) {
    if (!(score > threshold())) {
      return;
    }
    int place = size < scores.length ? size++ : size - 1;
    for (; place > 0 && scores[place - 1] < score; place--) {
      scores[place] = scores[place - 1];
      indexes[place] = indexes[place - 1];
    }
    scores[place] = score;
    indexes[place] = index;
  }
}
