package dev.reelhouse.modeling.matrix;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A row or a column of the rating matrix: the ratings of one user, or of one movie.
 *
 * @param others the index of the movie, or the user, of each rating, in rising order
 */
@SuppressWarnings("ArrayRecordComponent")
public record MatrixLine(int index, int[] others, float[] ratings) implements Serializable {
  public int size() {
    return others.length;
  }

  /** Returns the ratings from position {@code from} on whose other index is below {@code bound}. */
  MatrixLine partBelow(int from, int bound) {
    int to = from;
    while (to < others.length && others[to] < bound) {
      to++;
    }
    return new MatrixLine(
        index, Arrays.copyOfRange(others, from, to), Arrays.copyOfRange(ratings, from, to));
  }

  /**
   * Turns lines by user into lines by movie, or the reverse. The result has {@code count} lines.
   */
  static List<MatrixLine> transpose(List<MatrixLine> lines, int count) {
    int[] unfilled = new int[count];
    for (MatrixLine line : lines) {
      for (int other : line.others) {
        unfilled[other]++;
      }
    }
    MatrixLine[] parts = new MatrixLine[count];
    Arrays.setAll(parts, i -> new MatrixLine(i, new int[unfilled[i]], new float[unfilled[i]]));
    for (MatrixLine line : lines) {
      for (int j = 0; j < line.size(); j++) {
        MatrixLine part = parts[line.others[j]];
        int position = part.size() - unfilled[part.index]--;
        part.others[position] = line.index;
        part.ratings[position] = line.ratings[j];
      }
    }
    return List.of(parts);
  }
}
