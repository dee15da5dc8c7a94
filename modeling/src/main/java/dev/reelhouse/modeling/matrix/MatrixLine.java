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

  /** The ratings from a position on, as far as their other indexes are below a bound. */
  MatrixLine partBelow(int from, int bound) {
    int to = from;
    while (to < others.length && others[to] < bound) {
      to++;
    }
    return new MatrixLine(
        index, Arrays.copyOfRange(others, from, to), Arrays.copyOfRange(ratings, from, to));
  }

  /** The crossing lines, of which there are so many. */
  static List<MatrixLine> transpose(List<MatrixLine> lines, int crossing) {
    int[] unfilled = new int[crossing];
    for (MatrixLine line : lines) {
      for (int other : line.others) {
        unfilled[other]++;
      }
    }
    MatrixLine[] parts = new MatrixLine[crossing];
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
